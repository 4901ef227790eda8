import { describe, expect, it } from 'vitest';
import { loadTreeSitter, type RawNode } from '../../src/syntax/tree-sitter.js';

const [usual, wasm] = [await loadTreeSitter(undefined), await loadTreeSitter('wasm')];

function nodesOf(root: RawNode) {
  const cursor = root.walk();
  const nodes: string[] = [];
  for (;;) {
    nodes.push(`${cursor.currentFieldName ?? ''} ${cursor.nodeType} ${cursor.startIndex}-${cursor.endIndex}`);
    if (cursor.gotoFirstChild()) continue;
    while (!cursor.gotoNextSibling()) if (!cursor.gotoParent()) return nodes;
  }
}

describe.each([usual, wasm])('the $build build', ({ parse }) => {
  it('gives up at its time limit, and starts afresh on the next text', () => {
    expect(parse('class A { int x = 1; }'.repeat(20_000), 0)).toBeUndefined();
    expect(nodesOf(parse('class B { }', 60_000)!)).toContain('name identifier 6-7');
  });

  it.each([4090, 4095, 4096, 5119, 5120])('reads a letter of two code units at offset %i', (offset) => {
    const root = parse(`${'class '.padEnd(offset)}\u{1D49C} { }`, 60_000)!;
    expect(nodesOf(root)).toContain(`name identifier ${offset}-${offset + 2}`);
  });
});

it.each(['class A { int[] x = { 1, 2 }; string s = "é😀"; }', 'class A { void M() { var x = new B { C = ; } }'])(
  'both builds give the same tree for %s',
  (code) => expect(nodesOf(wasm.parse(code, 60_000)!)).toEqual(nodesOf(usual.parse(code, 60_000)!)),
);

it("frees WebAssembly's trees as it goes", () => {
  const code = 'class A { int x = 1; }'.repeat(500);
  wasm.parse(code, 60_000);
  const before = process.memoryUsage().external;
  for (let count = 0; count < 60; count++) wasm.parse(code, 60_000);
  expect(process.memoryUsage().external - before).toBeLessThan(8_000_000);
});

it('names a wrong choice', async () => {
  await expect(loadTreeSitter('web')).rejects.toThrow('INITLINT_PARSER is "web". Use native or wasm');
});
