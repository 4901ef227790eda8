import { armAround, armsToHide, findArms, isConditional, type Arm } from './branches.js';
import type { TextEdit } from './edits.js';
import { LexedText } from './lexed-text.js';
import type { Directive } from './lexer.js';
import { MAX_PARSE_MS } from './limits.js';
import { Lines } from './lines.js';
import { borrowOutline, findBodies } from './outline.js';
import { copyChildren, parseRaw, type Parsed } from './parser.js';
import type { PlaceMark } from './place-scan.js';
import { findBrokenMembers, findClashingArms, hasLostStructure } from './recovery.js';
import { findSites } from './sites.js';
import { blankOut, contains, overlapping, spanAt, type Span } from './spans.js';
import { hintsFor } from './stand-ins.js';
import type { RawNode } from './tree-sitter.js';
import { SyntaxNode } from './tree.js';

export interface ReadingOptions {
  /** Which arm to read of an `#if` that splits a construct. */
  readonly armChoice?: number;
  readonly parseTimeLimit?: number;
  /** The file that this one is an edited copy of. Where only bodies differ, its outline is not parsed again. */
  readonly original?: SourceFile;
}

/** One C# file: its text, what the lexer found in it, and its tree. Method bodies are parsed when first looked into. */
export class SourceFile {
  readonly armChoice: number;
  readonly comments: readonly Span[];
  readonly literals: readonly Span[];
  readonly directives: readonly Directive[];
  /** The `#if` arms, in order of their starts. */
  readonly arms: readonly Arm[];
  /** Arms that are not in the tree. Another `armChoice` reads others. */
  readonly hiddenArms: readonly Arm[];
  /** Members left out of the tree because they would take their whole type down with them. */
  readonly brokenMembers: readonly Span[] = [];
  /** The text as parsed: the same offsets, with spaces for comments, directives and what is left out. */
  readonly code: string;
  readonly root: SyntaxNode;
  /** The blocks that are parsed on demand. */
  bodies: readonly SyntaxNode[] = [];
  /** Set once parsing has run out of time. What was left unparsed counts as an error. */
  timedOut = false;
  /** Replaced by `forgetBodies`, so that a weak cache keyed by it lets go of their nodes. */
  generation: object = {};
  readonly text: string;
  private readonly lexed: LexedText;
  private parseTimeLeft: number;
  private siteList: readonly number[] | undefined;
  private lineMap: Lines | undefined;

  constructor(
    readonly path: string,
    source: string | LexedText,
    { armChoice = 0, parseTimeLimit = MAX_PARSE_MS, original }: ReadingOptions = {},
  ) {
    this.armChoice = armChoice;
    this.lexed = typeof source === 'string' ? new LexedText(source) : source;
    this.text = this.lexed.text;
    ({ comments: this.comments, literals: this.literals, directives: this.directives } = this.lexed.spans());
    this.parseTimeLeft = parseTimeLimit;
    this.arms = findArms(this.directives, this.text.length);
    const allArms = this.lexed.code();
    const punctuation = this.arms.length > 0 ? this.lexed.withoutStrings() : '';

    this.hiddenArms = armsToHide(punctuation, this.arms, armChoice, () => false);
    this.code = blankOut(allArms, this.hiddenArms);
    const borrowed = original && borrowOutline(original, this);
    if (borrowed) this.bodies = borrowed.bodies;
    this.root = borrowed?.root ?? this.parseOutline();

    const clashing = findClashingArms(this, punctuation);
    if (clashing.size > 0) {
      this.hiddenArms = armsToHide(punctuation, this.arms, armChoice, (first) => clashing.has(first));
      this.code = blankOut(allArms, this.hiddenArms);
      this.root = this.parseOutline();
    }
    if (hasLostStructure(this)) {
      const outline = withoutInsides(this.code, findBodies(this.code, this.literals));
      this.brokenMembers = findBrokenMembers(
        outline,
        this.literals,
        (code) => this.parse(code)?.root.hasError === false,
      );
      this.code = blankOut(this.code, this.brokenMembers);
      this.root = this.parseOutline();
    }
  }

  get lines(): Lines {
    return (this.lineMap ??= new Lines(this.text));
  }

  /** Where the creations that rules look at start. */
  get sites(): readonly number[] {
    return (this.siteList ??=
      this.code === this.lexed.code() ? this.lexed.sites() : findSites(this.code, this.literals));
  }

  /** Where the other code that bug rules look at may be. */
  get places(): readonly PlaceMark[] {
    return this.lexed.places();
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  commentsIn(span: Span): Span[] {
    return overlapping(this.comments, span);
  }

  hasDirectiveIn(span: Span): boolean {
    return overlapping(this.directives, span).length > 0;
  }

  hasCommentOrDirectiveIn(span: Span): boolean {
    return this.commentsIn(span).length > 0 || this.hasDirectiveIn(span);
  }

  /** Whether the span reads differently under different preprocessor symbols. */
  variesIn(span: Span): boolean {
    return overlapping(this.directives, span).some(isConditional);
  }

  /** Whether the span holds code that the tree does not show. */
  hidesCodeIn(span: Span): boolean {
    return overlapping(this.hiddenArms, span).length + overlapping(this.brokenMembers, span).length > 0;
  }

  /** Whether `span` is compiled whenever `context` is; with no context, whether it always is. */
  isCompiledWith(span: Span, context?: Span): boolean {
    const arm = armAround(this.arms, span);
    return !arm || (context !== undefined && contains(arm, context));
  }

  /** Whether `span` is compiled whenever `use` is. For a use in another file, it must always be. */
  isCompiledFor(span: Span, use: SyntaxNode): boolean {
    return this.isCompiledWith(span, use.file.path === this.path ? use : undefined);
  }

  /** Frees the trees of method bodies; they are parsed again if asked for. */
  forgetBodies(): void {
    this.generation = {};
    for (const body of this.bodies) body.postpone();
    if (!this.timedOut) this.parseTimeLeft = MAX_PARSE_MS;
  }

  parseBodiesIn(span: Span): void {
    for (const body of overlapping(this.bodies, span)) if (body.isPending) this.parseBody(body);
  }

  /** For `SyntaxNode`. A block on its own parses as a top-level statement. */
  parseBody(body: SyntaxNode): void {
    body.isPending = false;
    this.fill(body, this.code.slice(body.start, body.end), (root) => {
      const block = root.childCount === 1 ? root.firstChild?.firstChild : undefined;
      return block?.type === 'block' ? block : undefined;
    });
  }

  private parseOutline(): SyntaxNode {
    const guesses = findBodies(this.code, this.literals);
    const root = this.parseWithout(guesses);
    const found = guesses.map(({ start }) => root.nodeAt(start));
    this.bodies = found.filter((node, index) => node.type === 'block' && contains(guesses[index] as Span, node));
    const wrong = guesses.filter((guess, index) => found[index]?.type !== 'ERROR' && !spanAt(this.bodies, guess.start));
    if (wrong.length > 0) {
      this.bodies = [];
      return this.parseWithout([]);
    }
    for (const body of this.bodies) body.postpone();
    return root;
  }

  private parseWithout(bodies: readonly Span[]): SyntaxNode {
    const root = new SyntaxNode(this, 'compilation_unit', 0, this.text.length, undefined, undefined);
    this.fill(root, withoutInsides(this.code, bodies), (raw) => raw);
    return root;
  }

  /** Parses the unit's code, and gives the unit the children of the node that `select` picks from the result. */
  private fill(unit: SyntaxNode, code: string, select: (root: RawNode) => RawNode | undefined): void {
    const read = (hints: readonly TextEdit[]): void => {
      const parsed = this.parse(code, hints);
      const raw = parsed && select(parsed.root);
      unit.clear();
      if (parsed && raw) copyChildren(parsed, raw, unit, unit.start);
      else unit.hasErrorInOutline = true;
    };
    read([]);
    const hints = hintsFor(unit, code);
    if (hints.length > 0) read(hints);
  }

  private parse(code: string, hints: readonly TextEdit[] = []): Parsed | undefined {
    if (this.timedOut) return undefined;
    const started = performance.now();
    const tree = parseRaw(code, hints, this.parseTimeLeft);
    this.parseTimeLeft -= performance.now() - started;
    this.timedOut = !tree;
    return tree;
  }
}

function withoutInsides(code: string, bodies: readonly Span[]): string {
  return blankOut(
    code,
    bodies.map(({ start, end }) => ({ start: start + 1, end: end - 1 })),
  );
}
