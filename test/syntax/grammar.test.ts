import { expect, it } from 'vitest';
import { grammarSource } from '../../scripts/grammar-source.js';

it('lists the node types of the installed grammar; `npm run grammar` brings them up to date', async () => {
  await expect(await grammarSource()).toMatchFileSnapshot('../../src/syntax/grammar.ts');
});
