import type { EditorConfig } from '../project/settings/editor-config.js';
import { isInDesignerCode } from '../project/generated.js';
import { configuredLevel, isHint, type Configured } from '../project/settings/rule-level.js';
import type { Severity } from '../project/settings/settings.js';
import { isSuppressed } from '../project/settings/suppressions.js';
import { RULES } from '../rules/index.js';
import type { Report, Rule } from '../rules/rule.js';
import type { SemanticModel } from '../semantics/index.js';
import { keepingAlignment } from '../style/alignment.js';
import { creationsAround, type Creation } from '../syntax/creations.js';
import type { FileChange } from '../syntax/file-change.js';
import { placesIn, type CodePlace } from '../syntax/places.js';
import type { SourceFile } from '../syntax/source-file.js';
import type { Span } from '../syntax/spans.js';
import { quote } from '../util/markdown.js';
import type { AnalysisOptions } from './analysis.js';
import { settingInWords, tasteFor, type Taste } from './taste.js';
import type { WholeChange } from './whole-change.js';

/** A report that settings and suppressions let through. */
export interface Diagnostic extends Report {
  readonly rule: Rule;
  readonly span: Span;
  /** The span under every preset, which the fingerprint is made from. */
  readonly fullSpan: Span;
  /** Set once all of a file's diagnostics are known. */
  readonly fingerprint?: string;
  readonly causes: readonly Span[];
  readonly severity: Severity;
  /** Who wants it: initlint's own settings, a peer's, a peer's mere hint, the repository's habit, or just the preset. */
  readonly asker: 'settings' | 'peer' | 'hint' | 'habit' | 'preset';
  /** The key that asks for this rule in particular. */
  readonly setting: string | undefined;
  /** See `Finding` for these three. */
  readonly isNit: boolean;
  readonly isSlight?: boolean;
  readonly isCause?: boolean;
}

interface ActiveRule {
  readonly rule: Rule;
  readonly configured: Configured | undefined;
}

/** Decides which rules apply to a file, and runs them. */
export class RuleRunner {
  /** Every safe rewrite is wanted, whether or not a maintainer would care for it. */
  readonly wantsAll: boolean;
  private readonly quietByHabit = new Set<Rule>();
  /** Most files share their settings with the one before. */
  private active: { config: EditorConfig; noWarn: ReadonlySet<string>; rules: readonly ActiveRule[] } | undefined;

  constructor(
    private readonly model: SemanticModel,
    private readonly options: AnalysisOptions,
    private readonly change?: WholeChange,
  ) {
    this.wantsAll = options.settings.preset === 'all' || !!options.onlyRules;
  }

  /** In the order of the creations, and of the rules for each. */
  check(creations: readonly Creation[]): Diagnostic[] {
    return creations.flatMap((creation) =>
      this.run(creation.node.file.path, (rule) => rule.check?.(creation, this.model)),
    );
  }

  /** A creation that is given twice is checked once. */
  checkForBugs(creations: readonly Creation[]): Diagnostic[] {
    const byNode = new Map(creations.map((creation) => [creation.node, creation]));
    return [...byNode].flatMap(([node, creation]) => {
      const check = (rule: Rule): Report | readonly Report[] | undefined =>
        rule.kind === 'bug' ? rule.check?.(creation, this.model) : undefined;
      return [...this.run(node.file.path, check), ...this.checkPlaces(placesIn(node.file, [node]))];
    });
  }

  /** Whether a rule reports the code that starts at this offset, in another version of the repository. */
  reportsAt(file: SourceFile, offset: number, rule: Rule, model: SemanticModel): boolean {
    const creations = creationsAround(file.root.nodeAt(offset));
    const reports = creations.flatMap((creation) => rule.check?.(creation, model) ?? []);
    const places = rule.checkPlace ? placesIn(file, [file.root]) : [];
    return [...reports, ...places.flatMap((place) => rule.checkPlace?.(place, model) ?? [])].some(
      (report) => report.node.start === offset,
    );
  }

  /** Whether the rule is on, and not suppressed, at the diagnostic's node. */
  allows({ rule, node }: Diagnostic): boolean {
    const isOn = this.rulesFor(node.file.path).some((active) => active.rule === rule);
    return isOn && !isSuppressed(node, rule, this.model.workspace);
  }

  checkChange(change: FileChange, base: () => SemanticModel): Diagnostic[] {
    // Settings are read only once there is something to say: most changes add no member, and need no other file.
    const reports = new Map(RULES.map((rule) => [rule, rule.checkChange?.(change, this.model, base) ?? []]));
    return [...reports.values()].flat().length === 0 ? [] : this.run(change.after.path, (rule) => reports.get(rule));
  }

  checkPlaces(places: readonly CodePlace[]): Diagnostic[] {
    return places.flatMap((place) => this.run(place.node.file.path, (rule) => rule.checkPlace?.(place, this.model)));
  }

  private run(path: string, check: (rule: Rule) => Report | readonly Report[] | undefined): Diagnostic[] {
    const diagnostics: Diagnostic[] = [];
    for (const active of this.rulesFor(path)) {
      const reports = !active.configured && this.quietByHabit.has(active.rule) ? undefined : check(active.rule);
      for (const report of reports ? [reports].flat() : []) {
        const diagnostic = this.admit(report, active);
        if (diagnostic) diagnostics.push(diagnostic);
      }
    }
    return diagnostics;
  }

  private admit(full: Report, active: ActiveRule): Diagnostic | undefined {
    const { rule } = active;
    const isBug = rule.kind === 'bug';
    const report = full.isMarginal && !this.wantsAll ? full.instead : full;
    if (!report || (!isBug && isInDesignerCode(report.node))) return undefined;
    if (isSuppressed(report.node, rule, this.model.workspace)) return undefined;
    const configured = this.settingBehind(report, active);
    // Counting a habit reads other files, so it waits until the rule has something to say.
    const habit = (!configured || configured.isBlanket) && !this.wantsAll && rule.habit;
    const taste = habit ? tasteFor(habit, this.model, this.change) : undefined;
    if (habit && !taste) return void this.quietByHabit.add(rule);

    const reason = (rule.habit || rule.isTaste) && (taste?.reason ?? this.whoAsks(configured));
    const level = configured?.level;
    const isNit = !!taste || !!rule.isMinor;
    const span = report.span ?? report.node;
    const { edits, editedFile = report.node.file } = report;
    return {
      ...report,
      ...(edits && { edits: keepingAlignment(editedFile, edits) }),
      rule,
      span,
      fullSpan: full.span ?? full.node,
      causes: report.causes ?? (rule.kind === 'rewrite' && edits ? edits : [span]),
      message: reason ? `${report.message} ${reason}` : report.message,
      severity:
        level && level !== 'on' && level !== 'off' ? level : (report.severity ?? (isBug ? 'warning' : 'suggestion')),
      asker: this.askerOf(configured, taste),
      setting: configured?.isBlanket ? undefined : configured?.source,
      isNit,
    };
  }

  private askerOf(configured: Configured | undefined, taste: Taste | undefined): Diagnostic['asker'] {
    if (configured?.isOwn) return 'settings';
    if (taste) return taste.followsHabit ? 'habit' : 'preset';
    if (!configured || this.wantsAll) return 'preset';
    return isHint(configured) ? 'hint' : 'peer';
  }

  /** A peer's setting asks for no more than that peer reports. */
  private settingBehind({ node, peerIds }: Report, { rule, configured }: ActiveRule): Configured | undefined {
    if (!configured || !peerIds) return configured;
    const own = configuredLevel(this.model.workspace, this.options.settings, node.file.path, rule, peerIds);
    return own?.level === 'off' ? undefined : own;
  }

  private whoAsks(configured: Configured | undefined): string | undefined {
    if (configured) return settingInWords(configured.source);
    return this.options.onlyRules ? undefined : `${quote('preset: all')} asks for that style.`;
  }

  private rulesFor(path: string): readonly ActiveRule[] {
    const config = this.model.workspace.editorConfigOf(path);
    const noWarn = this.model.workspace.noWarnOf(path);
    if (this.active?.config !== config || this.active.noWarn !== noWarn)
      this.active = { config, noWarn, rules: RULES.flatMap((rule) => this.activate(rule, path) ?? []) };
    return this.active.rules;
  }

  private activate(rule: Rule, path: string): ActiveRule | undefined {
    const { settings, onlyRules } = this.options;
    if (onlyRules && !onlyRules.includes(rule.id)) return undefined;
    if (rule.kind === 'question' && !this.change) return undefined;
    const configured = configuredLevel(this.model.workspace, settings, path, rule);
    if (configured?.level === 'off' || (!configured && rule.isOptional && !this.wantsAll)) return undefined;
    return { rule, configured };
  }
}
