import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { digest, markOf, readMarker, withMarker } from '../../src/review/marker.js';
import { findingAt } from './support.js';

const anyText = fc.string({ unit: 'binary' });
const mark = fc
  .record({ rule: fc.constantFrom('a', 'use-object-initializer'), path: anyText, fingerprint: anyText })
  .map((fields) => markOf(findingAt(1, fields)));
const marker = fc.record({ marks: fc.array(mark), revision: fc.option(anyText.map(digest), { nil: undefined }) });

describe('the marker', () => {
  it('reads back as written, after any text, an imitation included', () => {
    const property = fc.property(anyText, marker, marker, (text, imitation, real) => {
      expect(readMarker(withMarker(withMarker(text, imitation), real))).toEqual(real);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it('is one hidden line, whatever the path and the fingerprint hold', () => {
    const property = fc.property(marker, (written) => /^\n\n<!-- [\w :@-]+ -->$/.test(withMarker('', written)));
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  it.each([
    ['above other text', '<!-- initlint:v1 a:1:2 -->\nmore'],
    ['quoted', '> <!-- initlint:v1 a:1:2 -->'],
    ['of another version', '<!-- initlint:v2 a:1:2 -->'],
  ])('does not count when it is %s', (_, body) => {
    expect(readMarker(body)).toBeUndefined();
  });

  it('survives the line endings of an edit on the web', () => {
    expect(readMarker('text\r\n\r\n<!-- initlint:v1 a:1:2 -->\r\n')?.marks).toEqual([
      { rule: 'a', site: '1', file: '2' },
    ]);
  });
});
