import { parametersOf } from '../../semantics/declarations.js';
import { extensionsFor } from '../../semantics/extensions.js';
import { isEnumerable } from '../../semantics/hierarchy.js';
import { overloadsOf } from '../../semantics/members.js';
import type { SemanticModel } from '../../semantics/model.js';
import { hasNullFlowAttribute } from '../../semantics/null-state.js';
import { canObserveLocal, isObjectUnseen, isReadOutside, mentions } from '../../semantics/observers.js';
import { allowsAnnotations } from '../../semantics/spelling.js';
import { isKnownReferenceType, type Type } from '../../semantics/types.js';
import { isBraces } from '../../syntax/creations.js';
import { readsAsElement } from '../../syntax/elements.js';
import { attributeNamesOf } from '../../syntax/nodes.js';
import { covering } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { takeWhile, type Run } from './run.js';
import type { Step } from './steps.js';

const MAX_LAMBDA_LINES = 6;
const EXTENSION_ADD_VERSION = 6;

export interface StepJudge {
  /** Whether the step means the same inside the braces. It is asked once for each step, in order. */
  fits(step: Step, index: number): boolean;
  /** Whether the step runs none of the repository's code and cannot throw. */
  isInert(step: Step): boolean;
}

/**
 * The steps at the start of a run that can move into its initializer. There they run before the variable is assigned, so
 * either nothing can look at the variable in between, or nothing happens in between that could look.
 */
export function foldableSteps(run: Run, model: SemanticModel, judge: StepJudge): Step[] {
  const { local, statement, name } = run;
  const isLocalUnseen = !!local && !canObserveLocal(local, statement);
  const isUnseen = (step: Step): boolean =>
    isLocalUnseen || (run.isInstanceField && isObjectUnseen(model, statement, step.statement));

  const steps = takeWhile(
    run.steps,
    (step, index) =>
      keepsItsComments(step) &&
      step.values.every((value) => canMove(value) && isEasyToRead(value) && !mentions(value, name, local)) &&
      judge.fits(step, index) &&
      (isUnseen(step) || judge.isInert(step)),
  );
  return steps.length > 0 && wouldBeUnused(run, steps) ? [] : steps;
}

/** Comments around the statement and inside the moved text travel with it. Others have no place to go. */
function keepsItsComments({ statement, moved }: Step): boolean {
  return statement.file.commentsIn(statement).length === statement.file.commentsIn(moved).length;
}

/** `= ref x` and `stackalloc` mean something else in an initializer, and bare braces would become a nested one. */
function canMove(value: SyntaxNode): boolean {
  return value.type !== 'ref_expression' && !isBraces(value) && !/\bstackalloc\b/.test(value.text);
}

function isEasyToRead(value: SyntaxNode): boolean {
  const isLong = (node: SyntaxNode): boolean => node.endLine - node.line >= MAX_LAMBDA_LINES;
  return ![...value.walk(isLong)].some((node) => node.type === 'block' && isLong(node));
}

/** The compiler warns of a struct variable that is given a constant and never read. Member assignments count as reads. */
function wouldBeUnused({ createdType, local, statement, creation }: Run, steps: readonly Step[]): boolean {
  if (isKnownReferenceType(createdType) || creation.arguments.length > 0) return false;
  return !local || !isReadOutside(local, covering(statement, steps.at(-1)?.statement ?? statement));
}

/** Attributes that the compiler applies differently, or reports under another number, inside an initializer. */
export function behavesDifferentlyInBraces(model: SemanticModel, declaration: SyntaxNode, at: SyntaxNode): boolean {
  const parameterAttributes = parametersOf(declaration).flatMap(({ node }) => attributeNamesOf(node));
  if (parameterAttributes.some((name) => name === 'InterpolatedStringHandlerArgument' || name === 'CallerMemberName'))
    return true;
  return allowsAnnotations(model, at) && hasNullFlowAttribute(declaration);
}

/** Whether the step's call of `Add` on this type can be written as an element. */
export function isElementOf(model: SemanticModel, collection: Type, step: Step): boolean {
  const at = step.statement;
  if (isEnumerable(model, collection) !== 'yes' || !step.values.every(readsAsElement)) return false;
  const { members } = overloadsOf(model, collection, 'Add', at);
  if (members.some(({ kind }) => kind !== 'method')) return false;

  const extensions = extensionsFor(model, collection, 'Add', at);
  const mayNeedExtension = extensions.length > 0 || members.length === 0;
  if (mayNeedExtension && model.compilationAt(at).languageVersion < EXTENSION_ADD_VERSION) return false;
  if (mayNeedExtension && !isKnownReferenceType(collection)) return false;
  return [...members, ...extensions].every(
    ({ declaration }) =>
      !attributeNamesOf(declaration).includes('Obsolete') && !behavesDifferentlyInBraces(model, declaration, at),
  );
}
