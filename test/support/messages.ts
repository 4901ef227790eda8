import { basename } from 'node:path';
import { expect, test } from 'vitest';
import type { Finding } from '../../src/engine/analysis.js';
import { footerFor } from '../../src/review/comment-text.js';

/** A message without the code that it quotes and the numbers that it gives. */
export const wordingOf = (message: string) => message.replace(/(`+).*?\1|\d+/g, '…');

/**
 * Holds each wording that the cases bring out, with the values of the first case to do so, against the file of the
 * test's name in `messages/`. After rewording a message, run `npx vitest run test/rules -u` and read the diff.
 */
export function testMessages(rule: string, findingsByCase: () => [name: string, findings: readonly Finding[]][]) {
  test(`${rule} says what its file of messages holds`, async () => {
    const examples = new Map<string, string>();
    for (const [name, findings] of findingsByCase()) {
      for (const { severity, message, evidence } of findings) {
        expect(message.length, `the footer is shorter than "${message}"`).toBeGreaterThan(footerFor([rule]).length);
        const lines = [`${severity}: ${message}`, ...evidence.map(({ label, line }) => `line ${line}: ${label}`)];
        const wording = wordingOf(lines.join('\n'));
        if (!examples.has(wording)) examples.set(wording, `${[name, ...lines].join('\n  ')}\n`);
      }
    }
    const testName = basename(expect.getState().testPath!, '.test.ts');
    await expect([...examples.values()].join('\n')).toMatchFileSnapshot(`messages/${testName}.txt`);
  });
}
