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
import type { SourceFile } from '../syntax/source-file.js';
import type { Analysis, AnalysisOptions, FileToAnalyze, Finding } from './analysis.js';
import { reviewFile } from './file-review.js';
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
  private readonly runner: RuleRunner;
  private readonly oldCode: OldCode;
  private readonly isChange: boolean;
  private readonly isIgnored: PathMatcher;
  private problemsReported = 0;

  constructor(snapshot: Snapshot, options: AnalysisOptions, cache = new ContentCache()) {
    const workspace = new Workspace(snapshot, {
      languageVersion: options.languageVersion,
      ruleIds: RULES.map(({ id }) => id),
    });
    this.model = new SemanticModel(workspace, cache);
    const change = options.change && new WholeChange(options.change, this.model);
    this.isChange = !!change;
    this.runner = new RuleRunner(this.model, options, change);
    this.oldCode = new OldCode(change);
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
    const text = this.model.files.read(path);
    if (text === undefined) return { skipReason: 'the file could not be read' };

    const changes = this.isChange ? changesIn(text, target.changes) : target.changes;
    const lexed = new LexedText(text);
    const hasWork = lexed.sites().length > 0 || lexed.places().length > 0;
    if (!hasWork && !changes && hasBalancedBrackets(text)) return {};
    // Whether a file is generated may take other files to tell, so without a site that is asked only of a result.
    const isGenerated = (): boolean => this.model.workspace.isGenerated(path, text);
    // A reviewer wants to know why a changed file got no comment. A check of everything would drown in such notes.
    if ((hasWork || looksGenerated(path, text)) && isGenerated()) return { skipReason: changes && 'generated code' };

    const file = this.model.files.open(path, lexed);
    if (isNestedTooDeep(file)) return { skipReason: `initializers are nested more than ${MAX_INITIALIZER_DEPTH} deep` };
    const findings = reviewFile(file, changes, this.runner, this.oldCode);
    if (file.timedOut) return { skipReason: `parsing took more than ${MAX_PARSE_MS / 1000} s` };
    return findings.length > 0 && isGenerated() ? {} : { findings, skipReason: describeSyntaxError(file) };
  }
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
  return (
    first &&
    `the code at line ${file.lines.lineAt(first.start)} does not parse as C#; the rest of the file was reviewed`
  );
}
