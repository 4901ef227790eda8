import { agreed, anyOf, both, not, type Answer } from '../../util/answer.js';
import { folderOf } from '../paths.js';
import { isAnalysisInput } from '../snapshot.js';
import { closingParenthesis, expand, type ExpansionScope } from './expand.js';
import { resolvePath } from './files.js';
import { isKnown, plain, UNSET, type Values } from './values.js';

const MAX_CONDITION_LENGTH = 3000;
const COMPARISONS = ['==', '!=', '<', '>', '<=', '>='];

/** Whether a `Condition` attribute holds. What is not understood is unknown. */
export function holds(condition: string | undefined, scope: ExpansionScope): Answer {
  if (!condition?.trim()) return 'yes';
  if (condition.length > MAX_CONDITION_LENGTH || !scope.budget.spend(condition.length)) return 'unknown';
  const tokens = tokenize(condition);
  const answer = new ConditionReader(tokens.reverse(), scope).disjunction();
  return tokens.length === 0 ? answer : 'unknown';
}

class ConditionReader {
  constructor(
    /** The next is last. */
    private readonly tokens: string[],
    private readonly scope: ExpansionScope,
  ) {}

  disjunction(): Answer {
    let answer = this.conjunction();
    while (this.take('or')) answer = anyOf([answer, this.conjunction()]);
    return answer;
  }

  private conjunction(): Answer {
    let answer = this.term();
    while (this.take('and')) answer = both(answer, this.term());
    return answer;
  }

  private term(): Answer {
    if (this.take('!')) return not(this.term());
    if (this.take('(')) return this.closed(this.disjunction());
    if (this.take('exists') && this.take('('))
      return this.closed(agreed(this.operand().map((path) => this.exists(path))));
    const left = this.operand();
    if (this.take('(')) return this.closed(agreed(this.operand().map(() => 'unknown')));
    const operator = COMPARISONS.find((candidate) => this.take(candidate));
    const right = operator ? this.operand() : ['true'];
    if (operator && operator !== '==' && operator !== '!=') return 'unknown';
    const answer = agreed(left.flatMap((first) => right.map((second) => areEqual(first, second))));
    return operator === '!=' ? not(answer) : answer;
  }

  private operand(): Values {
    return expand((this.tokens.pop() ?? '').replace(/^'(.*)'$/s, '$1'), this.scope);
  }

  private exists(written: string): Answer {
    const path = isKnown(written) ? resolvePath(folderOf(this.scope.filePath), plain(written)) : undefined;
    if (path === undefined || written.includes(UNSET)) return 'unknown';
    if (this.scope.files.find(path) !== undefined) return 'yes';
    // Restored packages and build output bring files that no snapshot holds.
    return isAnalysisInput(path) && !/(^|\/)(packages|obj|bin)\/|\.cs$/i.test(path) ? 'no' : 'unknown';
  }

  private closed(answer: Answer): Answer {
    return this.take(')') ? answer : 'unknown';
  }

  private take(token: string): boolean {
    return this.tokens.at(-1)?.toLowerCase() === token && this.tokens.pop() !== undefined;
  }
}

/** A test for emptiness takes the plain build's side. A test for some value allows that a build may pass it in. */
function areEqual(left: string, right: string): Answer {
  if (!isKnown(left) || !isKnown(right)) return 'unknown';
  if (plain(left).toLowerCase() === plain(right).toLowerCase()) return 'yes';
  return (left + right).includes(UNSET) && left !== '' && right !== '' ? 'unknown' : 'no';
}

function tokenize(condition: string): string[] {
  const tokens: string[] = [];
  const next = /[=!<>]=|[$@%]\(|[\w.]+|\S/g;
  for (let match = next.exec(condition); match; match = next.exec(condition)) {
    if (match[0] === "'") next.lastIndex = closingQuote(condition, match.index) + 1;
    else if (/^.\($/.test(match[0])) next.lastIndex = closingParenthesis(condition, match.index + 1) + 1;
    tokens.push(condition.slice(match.index, next.lastIndex));
  }
  return tokens;
}

/** A quoted operand may hold `$(…)` with quotes of its own. */
function closingQuote(text: string, open: number): number {
  let index = open + 1;
  while (index < text.length && text[index] !== "'") {
    index = (text.startsWith('$(', index) ? closingParenthesis(text, index + 1) : index) + 1;
  }
  return index;
}
