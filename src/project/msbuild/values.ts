/** Stands in a value for text that only a real build could compute. */
export const UNKNOWN_TEXT = '\uffff';
/** Stands for a property that nothing in the repository sets: empty, unless the environment or the SDK gives it. */
export const UNSET = '\ufffe';

/** Every text that an expression may have, over the conditions that could not be decided. Never empty. */
export type Values = readonly string[];

const MAX_ALTERNATIVES = 32;
const MAX_LENGTH = 20_000;

export function isKnown(value: string): boolean {
  return !value.includes(UNKNOWN_TEXT);
}

/** The value in a build where nothing is set from outside. */
export function plain(value: string): string {
  return value.replaceAll(UNSET, '').trim();
}

/** Drops repeats, and bounds the growth that properties built from each other can cause. */
export function distinct(values: Values): Values {
  const unique = [...new Set(values.map((value) => (value.length > MAX_LENGTH ? UNKNOWN_TEXT : value)))];
  return unique.length > MAX_ALTERNATIVES ? [...unique.slice(0, MAX_ALTERNATIVES), UNKNOWN_TEXT] : unique;
}

/** Every result of combining one value from each side. */
export function combine(left: Values, right: Values, join: (left: string, right: string) => string): Values {
  return distinct(left.flatMap((first) => right.map((second) => join(first, second))));
}

/** The entries of a `;` list. */
export function listEntries(value: string): string[] {
  return value
    .split(';')
    .map(plain)
    .filter((entry) => entry !== '');
}
