import { expect, it } from 'vitest';
import { isSuppressed } from '../../src/project/settings/suppressions.js';
import { SourceFile } from '../../src/syntax/source-file.js';
import { sdkProject, workspaceOf } from './workspace-of.js';

const RULE = { id: 'use-object-initializer', peerIds: ['IDE0017'] };
const INSPECTION = 'UseObjectOrCollectionInitializer';
const inMethod = (body: string) => `class C { void M() {\n${body}\n} }`;

/** Each case creates `Quiet` where the rule must be silenced, and `Loud` where it must not. */
it.each([
  inMethod(
    'new Loud();\n#pragma warning disable CS1, IDE0017 // why\nnew Quiet();\n#pragma warning restore IDE0017\nnew Loud();',
  ),
  inMethod('#pragma warning disable\nnew Quiet();\n#pragma warning restore ide0017\nnew Loud();'),
  inMethod('#pragma warning disable IDE0017\nnew Quiet();\n#pragma warning restore\nnew Loud();'),
  inMethod('#pragma warning disable IDE0028 // not IDE0017\nnew Loud();'),
  inMethod('var s = @"\n#pragma warning disable IDE0017\n// initlint-disable-next-line\n"; new Loud();'),
  inMethod('// initlint-disable-next-line empty-array, use-object-initializer\nnew Quiet();\nnew Loud();'),
  inMethod('// initlint-disable-next-line\nF(\n  new Quiet());'),
  inMethod('F(new Loud(),\n  /* initlint-disable-next-line IDE0017 */\n  new Quiet(),\n  new Loud());'),
  inMethod('// initlint-disable-next-line empty-array -- not use-object-initializer\nnew Loud();'),
  inMethod('// initlint-disable-next-line -- a reason\r\nnew Quiet();'),
  inMethod('// initlint-disable-next-line\nif (x) {\n  new Loud();\n}'),
  inMethod(`// ReSharper disable once ${INSPECTION}\nnew Quiet();\nnew Loud();`),
  inMethod(
    `// ReSharper disable\u00a0once UnusedVariable, ${INSPECTION}\n// ReSharper disable once Other\n\nnew Quiet();`,
  ),
  inMethod(
    `new Loud();\n// ReSharper disable ${INSPECTION}\nF();\nnew Quiet();\n// ReSharper restore ${INSPECTION}\nnew Loud();`,
  ),
  inMethod(`// ReSharper disable once UnusedVariable but not ${INSPECTION}\nnew Loud();`),
  inMethod(`// ReSharper disable All\nvar s = "// ReSharper disable ${INSPECTION}";\nnew Loud();`),
  `class C { object o = new Loud(); }\n// ReSharper disable once ${INSPECTION}`,
  `class C { [SuppressMessage("ReSharper", "${INSPECTION}")] object M() => new Quiet(); }`,
  'class C {\n// initlint-disable-next-line\nobject o =\n  new Quiet();\nobject p = new Loud(); }',
  '[SuppressMessage("Style", "IDE0017:Simplify")] class A { class B { object o = new Quiet(); } } class C { object o = new Loud(); }',
  'class C { [A.SuppressMessageAttribute(checkId: "use-object-initializer", category: "x")] object M() => new Quiet(); }',
  'class C { [SuppressMessage("IDE0017", "IDE0028", Justification = "IDE0017")] object M() => new Loud(); }',
])('%j', (code) => expectAsMarked(code));

it.each([
  ['', 'class C { object o = new Quiet(); }'],
  [
    ', Target = "~N:A.B"',
    'namespace A.B { class C { object o = new Quiet(); } } namespace A.BB { class C { object o = new Loud(); } }',
  ],
  [
    ', Target = "~M:A.C`1.M``1(System.Int32)~System.Object"',
    'namespace A; class C<T> { object M<U>(int i) => new Quiet(); object N() => new Loud(); }',
  ],
  [', Target = "~M:C.D.#ctor"', 'class C { class D { D() { var o = new Quiet(); } static D() { new Loud(); } } }'],
  [', Target = "~F:C.a"', 'class C { object a = new Quiet(), b = new Loud(); }'],
])('GlobalSuppressions.cs with %j', (target, code) => {
  const attributes = [
    `[assembly: SuppressMessage("Style", "IDE0017:Simplify", Justification = "<Pending>"${target})]`,
    '// [assembly: SuppressMessage("Style", "IDE0017")]',
    '[assembly: SuppressMessage("Style", "IDE0028")]',
  ];
  expectAsMarked(code, workspaceOf({ 'A.csproj': sdkProject(''), 'GlobalSuppressions.cs': attributes.join('\n') }));
});

function expectAsMarked(code: string, workspace = workspaceOf({})) {
  const creations = [...new SourceFile('A.cs', code).root.walk()].filter(
    ({ type }) => type === 'object_creation_expression',
  );
  expect(creations.map((node) => (isSuppressed(node, RULE, workspace) ? 'Quiet' : 'Loud'))).toEqual(
    code.match(/Quiet|Loud/g),
  );
}
