import type { FieldName, NodeType, TokenType } from './grammar.js';
import type { SyntaxType } from './node-groups.js';
import type { SourceFile } from './source-file.js';
import { overlapping, spanAt, type Span } from './spans.js';

const NONE: readonly SyntaxNode[] = [];

/**
 * A node of the syntax tree, as a plain object: tree-sitter's own tree is read once and dropped. Node types and field names are
 * tree-sitter-c-sharp's. Comments and directives are not nodes; the file lists them.
 */
export class SyntaxNode implements Span {
  /** Whether this node or one below it did not parse, leaving aside method bodies, which are parsed apart. */
  hasErrorInOutline = false;
  /** True for a method body that nothing has looked into yet. */
  isPending = false;
  private named = NONE;
  private unnamed = NONE;

  constructor(
    readonly file: SourceFile,
    readonly type: SyntaxType,
    readonly start: number,
    readonly end: number,
    readonly parent: SyntaxNode | undefined,
    /** The name of the field that this node fills in its parent. */
    readonly role: FieldName | undefined,
  ) {}

  /** Named children, with `this` and `base`. */
  get children(): readonly SyntaxNode[] {
    if (this.isPending) this.file.parseBody(this);
    return this.named;
  }

  /** Keywords and punctuation. A token's type is its text. */
  get tokens(): readonly SyntaxNode[] {
    if (this.isPending) this.file.parseBody(this);
    return this.unnamed;
  }

  get text(): string {
    return this.file.text.slice(this.start, this.end);
  }

  get line(): number {
    return this.file.lines.lineAt(this.start);
  }

  get endLine(): number {
    return this.file.lines.lineAt(this.end - 1);
  }

  /** Whether anything in this node did not parse. It parses the bodies inside. */
  get hasError(): boolean {
    if (this.hasErrorInOutline) return true;
    const bodies = overlapping(this.file.bodies, this).filter(
      (body) => body.start >= this.start && body.end <= this.end,
    );
    return bodies.some((body) => body.tokens.length === 0 || body.hasErrorInOutline);
  }

  field(name: FieldName): SyntaxNode | undefined {
    return this.children.find((child) => child.role === name);
  }

  childOfType(type: SyntaxType): SyntaxNode | undefined {
    return this.children.find((child) => child.type === type);
  }

  childrenOfType(type: NodeType): SyntaxNode[] {
    return this.children.filter((child) => child.type === type);
  }

  token(text: TokenType): SyntaxNode | undefined {
    return this.tokens.find((token) => token.type === text);
  }

  /** Whether it has any of these modifiers. */
  hasModifier(...modifiers: readonly TokenType[]): boolean {
    return this.children.some((child) => child.type === 'modifier' && modifiers.includes(child.text as TokenType));
  }

  /** The nearest ancestor of one of these types. */
  closest(types: ReadonlySet<SyntaxType>): SyntaxNode | undefined {
    let node = this.parent;
    while (node && !types.has(node.type)) node = node.parent;
    return node;
  }

  /** From the parent outwards. */
  *ancestors(): Generator<SyntaxNode> {
    for (let node = this.parent; node; node = node.parent) yield node;
  }

  /** This node and all below it in source order, without going below a node for which `enters` is false. */
  *walk(enters: (node: SyntaxNode) => boolean = () => true): Generator<SyntaxNode> {
    const stack: SyntaxNode[] = [this];
    for (let node; (node = stack.pop());) {
      yield node;
      if (!enters(node)) continue;
      const { children } = node;
      for (let index = children.length - 1; index >= 0; index--) stack.push(children[index] as SyntaxNode);
    }
  }

  /** The smallest named node, this one or below it, that holds the offset. */
  nodeAt(offset: number): SyntaxNode {
    let found = spanAt(this.children, offset);
    for (let deeper; found && (deeper = spanAt(found.children, offset));) found = deeper;
    return found ?? this;
  }

  /** For the parser. */
  adopt(child: SyntaxNode, isNamed: boolean): void {
    const list = isNamed ? this.named : this.unnamed;
    if (list !== NONE) (list as SyntaxNode[]).push(child);
    else if (isNamed) this.named = [child];
    else this.unnamed = [child];
  }

  /** For the parser: frees what was below this node. */
  clear(): void {
    this.named = this.unnamed = NONE;
  }

  /** For the parser: makes this body pending, and frees what was below it. */
  postpone(): void {
    this.isPending = true;
    this.clear();
  }
}
