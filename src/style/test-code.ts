/** Tests, by the attributes and assertions that xUnit, NUnit, MSTest and the assertion libraries share. */
import { attributeNamesOf } from '../syntax/attributes.js';
import { asMethodCall } from '../syntax/expressions.js';
import { lastPartOf, nameOf } from '../syntax/names.js';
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
