/** A half-open range of UTF-16 offsets into a file's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function between(left: Span, right: Span): Span {
  return { start: left.end, end: right.start };
}

export function covering(first: Span, last: Span): Span {
  return { start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
}

/** The index of the first item for which `isPast` holds, in a list where it holds for all later ones too. */
export function firstIndex<T>(items: readonly T[], isPast: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Of sorted spans that do not overlap each other, those that overlap `range`. */
export function overlapping<T extends Span>(spans: readonly T[], range: Span): T[] {
  const first = firstIndex(spans, (span) => span.end > range.start);
  const past = firstIndex(spans, (span) => span.start >= range.end);
  return spans.slice(first, past);
}

/** Of sorted spans that do not overlap each other, the one that holds `offset`. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[firstIndex(spans, ({ end }) => end > offset)];
  return span && span.start <= offset ? span : undefined;
}

/** Replaces sorted spans with spaces, so that every other offset stays what it was. */
export function blankOut(text: string, spans: readonly Span[], filler = ' '): string {
  let result = '';
  let copied = 0;
  for (const { start, end } of spans) {
    if (end <= copied) continue;
    const from = Math.max(start, copied);
    result += text.slice(copied, from) + filler.repeat(end - from);
    copied = end;
  }
  return result + text.slice(copied);
}
