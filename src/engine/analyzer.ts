import { ContentCache } from '../project/content-cache.js';
import { looksGenerated } from '../project/generated.js';
import type { PathMatcher } from '../project/glob.js';
import { ignoreMatcher } from '../project/settings/ignore.js';
import type { Snapshot } from '../project/snapshot.js';
import { Workspace } from '../project/workspace.js';
import { RULES } from '../rules/index.js';
import { SemanticModel } from '../semantics/index.js';
import { LexedText } from '../syntax/lexed-text.js';
import { MAX_INITIALIZER_DEPTH, MAX_PARSE_MS, UnreadableFile } from '../syntax/limits.js';
import { isNestedTooDeep, syntaxErrorsIn } from '../syntax/problems.js';
import { SourceFile } from '../syntax/source-file.js';
import type { Analysis, AnalysisOptions, FileToAnalyze, Finding } from './analysis.js';
import { reviewFile, type Context } from './file-review.js';
import { HouseStyle } from './house-style.js';
import { OldCode } from './old-code.js';
import { RuleRunner } from './rule-runner.js';
import { changesIn, WholeChange } from './whole-change.js';

interface FileOutcome {
  readonly findings?: readonly Finding[];
  /** Why the file, or a part of it, was not reviewed. */
  readonly skipReason?: string | undefined;
}

/** Reviews the files of one snapshot, one at a time and synchronously. It reads other files only when a rule asks. */
export class Analyzer {
  private readonly model: SemanticModel;
  private readonly context: Context;
  private readonly isIgnored: PathMatcher;
  private problemsReported = 0;

  constructor(snapshot: Snapshot, options: AnalysisOptions, cache = new ContentCache()) {
    const workspace = new Workspace(snapshot, {
      languageVersion: options.languageVersion,
      ruleIds: RULES.map(({ id }) => id),
      cache,
    });
    this.model = new SemanticModel(workspace, cache);
    const whole = options.change && new WholeChange(options.change, this.model);
    const runner = new RuleRunner(this.model, options, whole);
    const filters = whole && !runner.wantsAll && { oldCode: new OldCode(whole), houseStyle: new HouseStyle(whole) };
    this.context = { runner, whole, ...filters };
    this.isIgnored = ignoreMatcher(options.settings);
  }

  analyze(target: FileToAnalyze): Analysis {
    const { findings = [], skipReason } = this.outcomeOf(target);
    const problems = this.model.workspace.problems.slice(this.problemsReported);
    this.problemsReported += problems.length;
    return { findings, skipped: skipReason ? [{ path: target.path, reason: skipReason }] : [], problems };
  }

  private outcomeOf(target: FileToAnalyze): FileOutcome {
    try {
      return this.review(target);
    } catch (error) {
      if (error instanceof UnreadableFile) return { skipReason: error.message };
      throw error;
    }
  }

  private review(target: FileToAnalyze): FileOutcome {
    const { path } = target;
    if (this.isIgnored(path)) return {};
    const text = target.isDeleted ? '' : this.model.files.read(path);
    if (text === undefined) return { skipReason: 'the file could not be read' };

    const changes = this.context.whole && changesIn(text, target.changes);
    if (target.isDeleted)
      return { findings: mayBeMissed(target) ? reviewFile(new SourceFile(path, ''), changes, this.context) : [] };
    const lexed = new LexedText(text);
    const hasWork = lexed.sites().length > 0 || lexed.places().length > 0;
    if (!hasWork && !changes && hasBalancedBrackets(text)) return {};
    // Whether a file is generated may take other files to tell, so without a site that is asked only of a result.
    const isGenerated = (): boolean => this.model.workspace.isGenerated(path, text);
    // A reviewer wants to know why a changed file got no comment. A check of everything would drown in such notes.
    if ((hasWork || looksGenerated(path, text)) && isGenerated()) return { skipReason: changes && 'generated code' };

    const file = this.model.files.open(path, lexed);
    if (isNestedTooDeep(file)) return { skipReason: `initializers are nested more than ${MAX_INITIALIZER_DEPTH} deep` };
    const findings = reviewFile(file, changes, this.context);
    if (file.timedOut) return { skipReason: `parsing took more than ${MAX_PARSE_MS / 1000} s` };
    return findings.length > 0 && isGenerated() ? {} : { findings, skipReason: describeSyntaxError(file) };
  }
}

/** Code compiles on without a part of a type. Without anything else that it used, it would not. */
function mayBeMissed({ changes = [] }: FileToAnalyze): boolean {
  return changes.some(({ removed }) => removed.some((line) => line.includes('partial')));
}

/** A cheap sign that a file with nothing to review is not plainly broken either. */
function hasBalancedBrackets(text: string): boolean {
  const count = (bracket: string): number => {
    let found = 0;
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1)) found++;
    return found;
  };
  return count('{') === count('}') && count('(') === count(')');
}

function describeSyntaxError(file: SourceFile): string | undefined {
  const [first] = syntaxErrorsIn(file);
  return first && `initlint could not read line ${file.lines.lineAt(first.start)}; the rest of the file was reviewed`;
}
