import { describe, expect, it } from 'vitest';
import { findingsIn } from '../support/whole-review.js';

const TYPES = `
class Money { public Money? Tax { get; set; } public static Money operator +(Money a, Money b) => a; }
class Line { public Line() { } public Line(Money? price) { Price = price; } public Money? Price { get; set; } }`;
const MAKE = 'new Line { Price = new Money { Tax = new() } }';
const isRewritten = (code: string) =>
  findingsIn({ 'Program.cs': code + TYPES }, { nullable: true, rules: ['prefer-constructor'] }).length > 0;

describe('a constructor hides from the compiler that a member is not null', () => {
  it.each([
    '_ = line.Price + new Money();',
    'line.Price += new Money();',
    '_ = line.Price switch { Money => 1 };',
    'if (line.Price is var price) _ = price.Tax;',
    'if (line is { Price: var price }) _ = price.Tax;',
    '_ = line.Price?.Tax.ToString();',
  ])('which %s needs', (use) => expect(isRewritten(`var line = ${MAKE}; ${use}`)).toBe(false));

  it('which the next round of a loop needs', () => {
    expect(
      isRewritten(`var line = new Line(); line.Price = new(); for (;;) { _ = line.Price.Tax; line = ${MAKE}; }`),
    ).toBe(false);
  });

  it.each(['line.Price = null;', '_ = $"{line.Price}";', '_ = line.Price == null;', '_ = line.Price is null;'])(
    'which %s does not need',
    (use) => expect(isRewritten(`var line = ${MAKE}; ${use}`)).toBe(true),
  );
});
