import {
  allowsAnnotations,
  canObserveLocal,
  hasNullFlowAttribute,
  isKnownReferenceType,
  isThisUnescaped,
  mayCountAsUnused,
  mentions,
  onlyAllowsNull,
  type SemanticModel,
} from '../../semantics/index.js';
import { attributeNamesOf } from '../../syntax/attributes.js';
import { parametersOf } from '../../syntax/declarations.js';
import { firstThatJoins } from '../../syntax/elements.js';
import { covering } from '../../syntax/spans.js';
import { commentsBeside, endsLine } from '../../syntax/statements.js';
import { hasToken } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { takeWhile, type Setup } from './setup.js';
import type { Step } from '../../syntax/steps.js';

const MAX_LAMBDA_LINES = 6;
const CALL_SITE_ATTRIBUTES = new Set(['InterpolatedStringHandlerArgument', 'CallerMemberName']);

export interface StepTests {
  /** Whether the step means the same inside the braces. It is asked once for each step, in order. */
  fits(step: Step, index: number): boolean;
  /** Whether the step runs none of the repository's code and cannot throw. */
  isPure(step: Step): boolean;
}

/**
 * The steps at the start of a setup that can move into its initializer. There they run before the variable is assigned, so
 * either nothing can look at the variable in between, or nothing happens in between that could look.
 */
export function mergeableSteps(setup: Setup, model: SemanticModel, tests: StepTests): Step[] {
  const { local, statement, name } = setup;
  const isLocalUnobserved = !!local && !canObserveLocal(local, statement);
  const isUnobserved = (step: Step): boolean =>
    isLocalUnobserved || (setup.isInstanceField && isThisUnescaped(model, statement, step.statement));

  const canMerge = (step: Step, index: number): boolean => {
    if (!keepsComments(setup, step)) return false;
    if (!step.values.every((value) => canMove(value) && isEasyToRead(value))) return false;
    if (step.values.some((value) => mentions(value, name, local))) return false;
    if (!tests.fits(step, index)) return false;
    return isUnobserved(step) || tests.isPure(step);
  };

  const steps = takeWhile(stepsThatReadApart(setup), canMerge);
  return wouldBeUnused(setup, steps, model) ? [] : steps;
}

function stepsThatReadApart({ creation, steps }: Setup): readonly Step[] {
  const existing = creation.initializer?.children ?? [];
  const lastValues = steps.flatMap(({ values }) => values.slice(-1));
  return steps.slice(0, Math.max(0, firstThatJoins([...existing, ...lastValues]) - existing.length));
}

/**
 * Comments around the statement and inside the moved text travel with it. Others have no place to go, and one beside the
 * creation would swallow the code that follows the step on its line.
 */
function keepsComments(setup: Setup, { statement, moved }: Step): boolean {
  const { file } = statement;
  const swallowsCode = commentsBeside(setup.statement).end > setup.statement.end && !endsLine(statement);
  return !swallowsCode && file.commentsIn(statement).length === file.commentsIn(moved).length;
}

/** `= ref x` and `stackalloc` mean something else in an initializer. */
function canMove(value: SyntaxNode): boolean {
  return value.type !== 'ref_expression' && !hasToken(value, 'stackalloc');
}

function isEasyToRead(value: SyntaxNode): boolean {
  const isLong = (node: SyntaxNode): boolean => node.endLine - node.line >= MAX_LAMBDA_LINES;
  return ![...value.walk(isLong)].some((node) => node.type === 'block' && isLong(node));
}

/** The compiler warns of a struct variable that is given a constant and never read. Member assignments count as reads. */
function wouldBeUnused(
  { createdType, variable, statement, creation }: Setup,
  steps: readonly Step[],
  model: SemanticModel,
): boolean {
  if (isKnownReferenceType(createdType) || creation.arguments.length > 0) return false;
  return mayCountAsUnused(model, variable, covering(statement, steps.at(-1)?.statement ?? statement));
}

/** Attributes that the compiler applies differently inside an initializer. */
export function behavesDifferentlyInBraces(model: SemanticModel, declaration: SyntaxNode, at: SyntaxNode): boolean {
  const parameterAttributes = parametersOf(declaration).flatMap(({ node }) => attributeNamesOf(node));
  if (parameterAttributes.some((name) => CALL_SITE_ATTRIBUTES.has(name))) return true;
  return allowsAnnotations(model, at) && hasNullFlowAttribute(declaration) && !onlyAllowsNull(declaration);
}
