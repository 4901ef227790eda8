/** Tests, by the attributes and assertions that xUnit, NUnit, MSTest and the assertion libraries share. */
import { attributeNamesOf } from '../syntax/attributes.js';
import { isPrivate } from '../syntax/declarations.js';
import { asMethodCall } from '../syntax/expressions.js';
import { identifiersNamed } from '../syntax/name-uses.js';
import { declaredName, lastPartOf, nameOf } from '../syntax/names.js';
import { nodeTypes, TYPE_DECLARATIONS } from '../syntax/node-groups.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { isInInputFolder, isInSampleFolder, isInTestFolder } from './folders.js';

const METHOD = nodeTypes('method_declaration');
const TEST_ATTRIBUTE = /(Fact|Theory|Test|TestCase|TestCaseSource|TestMethod)$/;
const ASSERTION = /^(Assert|Should|Must|Expect|Verify)/;

export function isInTest(node: SyntaxNode): boolean {
  const method = node.closest(METHOD);
  return !!method && isTest(method);
}

/** In a class of tests, or anywhere in a folder of tests or benchmarks. */
export function isInTestCode(node: SyntaxNode): boolean {
  return isInTestFolder(node) || isInTestClass(node);
}

export function isInTestOrSample(node: SyntaxNode): boolean {
  return isInTestCode(node) || isInSampleFolder(node);
}

/** Among tests, but in no class that has any: it may be a sample whose very form is tested. */
export function mayBeFixture(node: SyntaxNode): boolean {
  return isInTestFolder(node) && !isInTestClass(node);
}

/** What a test feeds to a tool or expects from it. Such code is seldom run, and may be wrong on purpose. */
export function isTestInput(node: SyntaxNode): boolean {
  return mayBeFixture(node) && isInInputFolder(node);
}

/** In a sample's private method that nothing calls: it is compiled to be quoted, often with placeholders for values. */
export function isInSnippet(node: SyntaxNode): boolean {
  const method = isInSampleFolder(node) && node.closest(METHOD);
  const type = method && method.closest(TYPE_DECLARATIONS);
  if (!method || !type || !isPrivate(method)) return false;
  const name = declaredName(method);
  // The runtime, or a framework such as Unity, calls methods that no code names.
  const mayBeEntry = name === 'Main' || attributeNamesOf(method).length > 0 || !!type.childOfType('base_list');
  return !mayBeEntry && !type.hasModifier('partial') && identifiersNamed(node.file.root, name).length === 1;
}

function isInTestClass(node: SyntaxNode): boolean {
  return !!node.closest(TYPE_DECLARATIONS)?.field('body')?.childrenOfType('method_declaration').some(isTest);
}

function isTest(method: SyntaxNode): boolean {
  return attributeNamesOf(method).some((name) => TEST_ATTRIBUTE.test(name));
}

/** A call such as `Assert.Equal(…)`, `x.Should().Be(…)` or `Is.EqualTo(…)`: any link of an assertion's chain. */
export function isAssertion(node: SyntaxNode | undefined): boolean {
  const callee = node?.type === 'invocation_expression' ? node.field('function') : undefined;
  if (!callee) return false;
  const receiver = asMethodCall(node)?.receiver;
  const owner = receiver ? nameOf(lastPartOf(receiver)) : '';
  if (owner === 'Debug' || owner === 'Trace') return false;
  return ASSERTION.test(nameOf(lastPartOf(callee))) || /Assert$|^Is$/.test(owner) || isAssertion(receiver);
}
