import type { ElementEntry } from '../../syntax/creations.js';
import { acceptsCount } from '../../syntax/declarations.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Answer } from '../../util/answer.js';
import type { SemanticModel } from '../core/model.js';
import type { Type } from '../core/types.js';
import { asArgument, calleeFor, mayGoToPackage, type Callee } from '../expressions/calls.js';
import { fitOf } from '../expressions/overloads.js';
import { extensionsFor, type Extension } from '../symbols/extensions.js';
import { overloadsOf } from '../symbols/members.js';

/** The `Add` methods that an element of a collection initializer may call. */
export interface Adds {
  readonly own: readonly Callee[];
  /** Empty where one of the type's own surely takes the element, as those win. */
  readonly extensions: readonly Extension[];
  /** Whether the element goes to a package's extension method instead. */
  readonly goesToPackage: Answer;
  /** False when the type may have more of its own, in a package or a generated part. */
  readonly isComplete: boolean;
}

/** Looks the methods up once, for all elements of one pair of braces. */
export function addsOf(
  model: SemanticModel,
  type: Type,
  braces: SyntaxNode,
): (element: Pick<ElementEntry, 'values'>) => Adds {
  const { members, isComplete } = overloadsOf(model, type, 'Add', braces);
  const callees = members.map((member) => calleeFor(model, member));
  const allExtensions = extensionsFor(model, type, 'Add', braces);
  return ({ values }) => {
    const own = callees.filter(({ parameters }) => acceptsCount(parameters, values.length));
    const extensions = allExtensions.filter(({ parameters }) => acceptsCount(parameters, values.length));
    const takesAll = (callee: Callee): boolean =>
      values.every((value, index) => fitOf(model, value, callee.typeOf(callee.parameters[index]?.typeNode)) === 'yes');
    const goesToPackage = mayGoToPackage(
      model,
      type,
      { name: 'Add', arguments: values.map(asArgument), candidates: own },
      braces,
    );
    return {
      own,
      extensions: extensions.length > 0 && own.some(takesAll) ? [] : extensions,
      goesToPackage: goesToPackage === 'yes' && (extensions.length > 0 || !isComplete) ? 'unknown' : goesToPackage,
      isComplete,
    };
  };
}

/** Whether no extension method of the repository can take the element, and none of a package is known to. */
export function mayStayWithOwnAdd({ extensions, goesToPackage }: Adds): boolean {
  return extensions.length === 0 && goesToPackage !== 'yes';
}
