/** Loads tree-sitter: its native binding where that loads, and else its WebAssembly build. Both give the same trees. */
import { createRequire } from 'node:module';
import { messageOf } from '../util/errors.js';

/** The little of a node that both builds have and that initlint reads. */
export interface RawNode {
  readonly type: string;
  readonly childCount: number;
  readonly firstChild: RawNode | null;
  readonly hasError: boolean;
  walk(): RawCursor;
}

export interface RawCursor {
  readonly startIndex: number;
  readonly endIndex: number;
  readonly nodeTypeId: number;
  readonly nodeType: string;
  readonly nodeIsNamed: boolean;
  readonly currentFieldId: number;
  readonly currentFieldName: string | null;
  readonly currentNode: RawNode;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
  /** WebAssembly's memory is not collected. */
  delete?(): void;
}

export interface TreeSitter {
  readonly build: 'native' | 'WebAssembly';
  /** The root, which lasts until the next parse. Undefined when parsing takes longer than `milliseconds`. */
  parse(text: string, milliseconds: number): RawNode | undefined;
}

/** Declared here because the package is optional, and its own types may be missing with it. */
interface NativeParser {
  setLanguage(language: unknown): void;
  setTimeoutMicros(micros: number): void;
  parse(text: string, oldTree: undefined, options: { bufferSize: number }): { rootNode: RawNode } | null;
  reset(): void;
}

/** Less than web-tree-sitter's own buffer, so that it never cuts a piece short. */
const PIECE_LENGTH = 4096;

const load = createRequire(import.meta.url);

async function loadNative(): Promise<TreeSitter> {
  const parser = new (load('tree-sitter') as new () => NativeParser)();
  const { language } = (await import('tree-sitter-c-sharp/bindings/node/index.js')).default;
  // Given the node types, the binding would compile a class for each, and initlint uses none.
  parser.setLanguage({ language, nodeTypeInfo: [] });
  return {
    build: 'native',
    parse(text, milliseconds) {
      parser.setTimeoutMicros(Math.max(1, Math.round(milliseconds * 1000)));
      // One buffer for all the text: a character split between two buffers does not parse.
      const tree = parser.parse(text, undefined, { bufferSize: text.length + 1 });
      if (!tree) parser.reset();
      return tree?.rootNode;
    },
  };
}

async function loadWebAssembly(): Promise<TreeSitter> {
  const { Language, Parser } = await import('web-tree-sitter');
  await Parser.init();
  const parser = new Parser().setLanguage(
    await Language.load(load.resolve('tree-sitter-c-sharp/tree-sitter-c_sharp.wasm')),
  );
  let tree: ReturnType<typeof parser.parse> = null;
  return {
    build: 'WebAssembly',
    parse(text, milliseconds) {
      tree?.delete();
      tree = null;
      // A parse that was cut off would otherwise be resumed.
      parser.reset();
      const deadline = performance.now() + milliseconds;
      tree = parser.parse((start) => pieceOf(text, start), null, {
        progressCallback: () => performance.now() > deadline,
      });
      return tree?.rootNode;
    },
  };
}

/** It does not end between the halves of a surrogate pair. */
function pieceOf(text: string, start: number): string {
  const end = start + PIECE_LENGTH;
  return text.slice(start, (text.codePointAt(end - 1) ?? 0) > 0xffff ? end + 1 : end);
}

/** `choice` is the value of INITLINT_PARSER. */
export async function loadTreeSitter(choice: string | undefined): Promise<TreeSitter> {
  if (choice === 'wasm') return loadWebAssembly();
  if (choice && choice !== 'native')
    throw new Error(`INITLINT_PARSER is "${choice}". Use native or wasm, or leave it unset.`);
  return loadNative().catch((cause: unknown) => {
    if (!choice) return loadWebAssembly();
    throw new Error(`INITLINT_PARSER asks for the native parser, which does not load: ${messageOf(cause)}`, { cause });
  });
}
