import type { EditorConfig } from '../project/settings/editor-config.js';
import { configuredLevel, type ConfiguredLevel } from '../project/settings/rule-level.js';
import type { Severity } from '../project/settings/settings.js';
import { isSuppressed } from '../project/settings/suppressions.js';
import { RULES } from '../rules/index.js';
import type { Report, Rule } from '../rules/rule.js';
import type { SemanticModel } from '../semantics/index.js';
import { habitOf } from '../style/preferences.js';
import type { Creation } from '../syntax/creations.js';
import type { FileChange } from '../syntax/file-change.js';
import type { Span } from '../syntax/spans.js';
import type { AnalysisOptions } from './analysis.js';

/** A report that settings and suppressions let through. */
export interface Diagnostic extends Report {
  readonly rule: Rule;
  readonly span: Span;
  readonly severity: Severity;
  /** See `Finding.isNit`. */
  readonly isNit: boolean;
}

interface ActiveRule {
  readonly rule: Rule;
  readonly level: Exclude<ConfiguredLevel, 'off'> | undefined;
}

/** Decides which rules apply to a file, and runs them. */
export class RuleRunner {
  private readonly quietByHabit = new Set<Rule>();
  /** Most files share their settings with the one before. */
  private active: { config: EditorConfig; noWarn: ReadonlySet<string>; rules: readonly ActiveRule[] } | undefined;

  constructor(
    private readonly model: SemanticModel,
    private readonly options: AnalysisOptions,
  ) {}

  /** In the order of the creations, and of the rules for each. */
  check(creations: readonly Creation[]): Diagnostic[] {
    return creations.flatMap((creation) =>
      this.run(creation.node.file.path, (rule) => rule.check(creation, this.model)),
    );
  }

  checkChange(change: FileChange): Diagnostic[] {
    // Settings are read only once there is something to say: most changes break nothing, and need no other file.
    const reports = new Map(RULES.map((rule) => [rule, rule.checkChange?.(change, this.model) ?? []]));
    return [...reports.values()].flat().length === 0 ? [] : this.run(change.after.path, (rule) => reports.get(rule));
  }

  private run(path: string, check: (rule: Rule) => Report | readonly Report[] | undefined): Diagnostic[] {
    const diagnostics: Diagnostic[] = [];
    for (const active of this.rulesFor(path)) {
      const reports = !active.level && this.quietByHabit.has(active.rule) ? undefined : check(active.rule);
      for (const report of reports ? [reports].flat() : []) {
        const diagnostic = this.admit(report, active);
        if (diagnostic) diagnostics.push(diagnostic);
      }
    }
    return diagnostics;
  }

  private admit(report: Report, { rule, level }: ActiveRule): Diagnostic | undefined {
    const wantsAll = this.options.settings.preset === 'all';
    if (report.isMarginal && !wantsAll && !this.options.onlyRules) return undefined;
    if (isSuppressed(report.node, rule, this.model.workspace)) return undefined;
    // Counting a habit reads other files, so it waits until the rule has something to say.
    const usual = rule.habit && !level && !wantsAll ? habitOf(this.model, rule.habit) : undefined;
    if (usual === 'flagged') {
      this.quietByHabit.add(rule);
      return undefined;
    }
    const ownSeverity = report.severity ?? (rule.kind === 'bug' ? 'warning' : 'suggestion');
    const severity = !level || level === 'on' ? ownSeverity : level;
    return { ...report, rule, span: report.span ?? report.node, severity, isNit: usual === 'preferred' };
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
    const level = configuredLevel(this.model.workspace, settings, path, rule) ?? (onlyRules && 'on');
    if (level === 'off' || (!level && rule.isOptional && settings.preset !== 'all')) return undefined;
    return { rule, level };
  }
}
