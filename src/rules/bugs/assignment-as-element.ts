import {
  convertsTo,
  isAssignableBy,
  isStatic,
  lookupMember,
  typeInitializedBy,
  typeOf,
  typeOfMember,
  type Member,
  type SemanticModel,
} from '../../semantics/index.js';
import { createsObject } from '../../syntax/creations.js';
import { replace, type TextEdit } from '../../syntax/edits.js';
import { asAssignment, isBraces, unwrap, type Assignment } from '../../syntax/expressions.js';
import { nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { quote } from '../../util/markdown.js';
import type { Report, Rule } from '../rule.js';
import { coveringCreation, declarationEvidence } from './reporting.js';

export const assignmentAsElement: Rule = {
  id: 'assignment-as-element',
  peerIds: [],
  kind: 'bug',
  summary: 'An assignment in parentheses is an element, and does not set the member of that name.',
  lesson:
    'In an initializer, `Title = "x"` sets a member of the new object. `(Title = "x")` is an ordinary expression: it ' +
    'sets whatever `Title` means outside the braces, and its value is passed to `Add`.\n\nThe repair removes the ' +
    'parentheses. There is none when other elements remain, since one pair of braces cannot hold both.',
  quietWhen: ['the collection has no settable member of that name'],
  examples: [
    {
      declarations: 'class Playlist : List<string>\n{\n    public string Title { get; set; } = "untitled";\n}',
      before:
        'var Title = "";\nvar playlist = new Playlist { (Title = "road trip") };\nConsole.WriteLine($"{playlist.Title}, {playlist.Count} songs{Title}");',
      after:
        'var Title = "";\nvar playlist = new Playlist { Title = "road trip" };\nConsole.WriteLine($"{playlist.Title}, {playlist.Count} songs{Title}");',
      prints: 'untitled, 1 songsroad trip',
      printsAfter: 'road trip, 0 songs',
    },
  ],

  check(creation, model) {
    if (!creation.initializer || !createsObject(creation)) return undefined;
    return checkBraces(model, creation.initializer).map((report) => coveringCreation(report, creation));
  },
};

interface Disguised extends Assignment {
  readonly element: SyntaxNode;
  readonly member: Member;
}

function checkBraces(model: SemanticModel, braces: SyntaxNode): Report[] {
  const disguised = braces.children.flatMap((element) => asDisguised(model, element, braces) ?? []);
  const edits = disguised.length === braces.children.length ? withoutParentheses(model, disguised) : undefined;
  const own = disguised.map(({ element, left, member }): Report => {
    const name = quote(left.text);
    return {
      node: element,
      message: `In parentheses this sets the ${name} outside the braces and adds the value as an element, while the new object's ${name} stays as it was.`,
      evidence: declarationEvidence(member, `The new object has its own ${name}`),
      edits,
    };
  });
  const nested = braces.children.flatMap((entry) => asAssignment(entry)?.right ?? []).filter(isBraces);
  return [...own, ...nested.flatMap((inner) => checkBraces(model, inner))];
}

function asDisguised(model: SemanticModel, element: SyntaxNode, braces: SyntaxNode): Disguised | undefined {
  const assignment = element.type === 'parenthesized_expression' && asAssignment(unwrap(element));
  if (!assignment || assignment.left.type !== 'identifier') return undefined;
  const member = lookupMember(model, typeInitializedBy(model, braces), nameOf(assignment.left), element);
  const isSettable = !!member && !isStatic(member) && isAssignableBy(model, member, element) === 'yes';
  return isSettable ? { ...assignment, element, member } : undefined;
}

function withoutParentheses(model: SemanticModel, all: readonly Disguised[]): TextEdit[] | undefined {
  const compiles = ({ element, left, right, member }: Disguised): boolean =>
    [left, right].some((side) => convertsTo(model, typeOf(model, side), typeOfMember(model, member)) === 'yes') &&
    element.file.commentsIn(element).length === element.file.commentsIn(unwrap(element)).length;
  const areDistinct = new Set(all.map(({ member }) => member.name)).size === all.length;
  return areDistinct && all.every(compiles)
    ? all.map(({ element }) => replace(element, unwrap(element).text))
    : undefined;
}
