// The floor that initlint is measured against: parse the files named on standard input, on one thread, and nothing else.
import { readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import Parser from 'tree-sitter';
import CSharp from 'tree-sitter-c-sharp/bindings/node/index.js';

const parser = new Parser();
parser.setLanguage(CSharp);
for (const path of readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
  parser.parse(readFileSync(path, 'utf8'));
  // Native trees are freed only between turns of the event loop.
  await nextTurn();
}
