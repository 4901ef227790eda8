import { describe, expect, it } from 'vitest';
import { namespacesOf } from '../../scripts/library/namespaces.js';
import { rowOf } from '../../scripts/library/rows.js';
import type { MemberFacts, MethodFacts, TypeFacts } from '../../scripts/library/surface.js';

const text = (stub: string) => ({ stub, annotated: stub, plain: stub.replaceAll('?', '') });
const data = (name: string, declaration: string, more?: Partial<MemberFacts>): MemberFacts => ({
  name,
  text: text(declaration),
  ...more,
});

function method(name: string, declaration: string, more?: Partial<MethodFacts>): MemberFacts {
  const result = text(declaration.split(' ')[0]);
  const facts = {
    isStatic: false,
    counts: [1],
    result,
    typeParameters: [],
    isResultInferred: false,
    takesDelegate: false,
    takesTree: false,
    receiver: null,
  };
  return data(name, declaration, { method: { ...facts, ...more } });
}

function type(members: MemberFacts[], more?: Partial<TypeFacts>): TypeFacts {
  const flags = { isObsolete: false, isCreatable: false, converts: false, takesTrees: false };
  const bases = { baseClass: null, interfaces: [], allInterfaces: [] };
  return {
    namespace: 'N',
    key: 'C',
    assembly: 'A',
    kind: 'class',
    name: 'C',
    delegate: null,
    ...bases,
    ...flags,
    members,
    ...more,
  };
}

const ofPackage = (...types: TypeFacts[]) =>
  rowOf(
    types.map((each) => ({ type: each })),
    true,
  );

describe('the row of a type in several versions', () => {
  const size = data('Size', 'int Size { get; }');

  it('lists a member only where all versions have it alike', () => {
    const older = type([size, data('Name', 'string Name { get; set; }'), data('Gone', 'int Gone;')]);
    const newer = type([size, data('Name', 'string Name { get; }'), data('New', 'int New;')]);
    expect(ofPackage(older, newer)).toEqual({
      kind: 'class',
      stub: 'class C { public int Size { get; } }',
      unlisted: 'Name New Gone',
    });
  });

  it('compares what versions say of null, unless one says nothing', () => {
    const newer = type([data('Name', 'string? Name;')]);
    expect(ofPackage(type([data('Name', 'string Name;')]), newer)?.stub).toBe('class C { }');
    expect(ofPackage(type([data('Name', 'string Name;', { isOblivious: true })]), newer)?.stub).toBe(
      'class C { public string? Name; }',
    );
  });

  it('shows an Add that varies, as obsolete if it ever is, and as not all there is', () => {
    const older = type([{ ...method('Add', 'void Add(long n);'), isObsolete: true }]);
    expect(ofPackage(older, type([method('Add', 'void Add(int n);')]))).toMatchObject({
      stub: 'class C { [Obsolete] public void Add(int n); }',
      unlisted: 'Add',
    });
  });

  it('keeps the result of a call only where all overloads and versions agree', () => {
    const same = method('Get', 'int Get(int a);');
    const older = type([
      same,
      method('Get', 'int Get(int a, int b);', { counts: [2] }),
      method('Find', 'int Find(int a);'),
    ]);
    const newer = type([
      ...older.members.slice(0, 2),
      method('Get', 'long Get(long a, long b);', { counts: [2] }),
      method('Find', 'long Find(int a);'),
    ]);
    expect(ofPackage(older, newer)).toMatchObject({ results: { int: 'Get:1' }, unlisted: 'Find' });
  });

  it('has bases that resolve to nothing where they vary', () => {
    const enumerable = { text: text('System.Collections.IEnumerable'), inherits: [] };
    const newer = type([], { baseClass: text('B'), interfaces: [enumerable], allInterfaces: [enumerable.text.plain] });
    expect(ofPackage(type([]), newer)?.stub).toBe('class C : VariesByVersion, IVariesByVersion { }');
    expect(ofPackage(type([], { kind: 'struct' }), newer)).toBeUndefined();
  });

  it('says from which version of .NET a member or a type holds', () => {
    const other = type([], { key: 'D', name: 'D' });
    const surfaces = [
      { dotnet: 0, types: [type([size])] },
      { dotnet: 0, types: [type([])] },
      { dotnet: 6, types: [type([size])] },
      { dotnet: 8, types: [type([size]), other] },
    ];
    expect(namespacesOf(surfaces, /N/).N.types).toMatchObject({ C: { since: { 6: 'Size' } }, D: { addedIn: 8 } });
  });
});
