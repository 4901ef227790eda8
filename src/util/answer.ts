/** Every question about code has three answers. Unknown means silence. */
export type Answer = 'yes' | 'no' | 'unknown';

/** The result of a search: what it found, or else the answer to "is there one?". */
export type Lookup<Found extends object> = Found | 'no' | 'unknown';

export function answerOf(fact: boolean): Answer {
  return fact ? 'yes' : 'no';
}

/** For a proof whose failure does not prove the opposite. */
export function yesIfProven(isProven: boolean): Answer {
  return isProven ? 'yes' : 'unknown';
}

export function foundIn<Found extends object>(lookup: Lookup<Found>): Found | undefined {
  return typeof lookup === 'string' ? undefined : lookup;
}

export function wasFound(lookup: Lookup<object>): Answer {
  return typeof lookup === 'string' ? lookup : 'yes';
}

export function anyOf(answers: readonly Answer[]): Answer {
  return not(answers.map(not).reduce(both, 'yes'));
}

export function both(left: Answer, right: Answer): Answer {
  if (left === 'no' || right === 'no') return 'no';
  return left === 'yes' && right === 'yes' ? 'yes' : 'unknown';
}

export function not(answer: Answer): Answer {
  if (answer === 'unknown') return answer;
  return answer === 'yes' ? 'no' : 'yes';
}

/** The answer that all possibilities share. */
export function agreed(answers: readonly Answer[]): Answer {
  const [first = 'unknown'] = answers;
  return answers.every((answer) => answer === first) ? first : 'unknown';
}
