import { describe, expect, it } from 'vitest';
import { FRAMEWORK_TYPES } from '../../src/semantics/library/framework-types.js';
import { librarySymbol } from '../../src/semantics/library/library-types.js';
import { LIBRARY_TABLE } from '../../src/semantics/library/member-stubs.js';
import { USINGS } from '../support/bug-cases.js';
import { compileAndRun, hasDotnet } from '../support/compiler.js';
import { frameworkInventory } from '../support/framework-inventory.js';

const STUBS = Object.entries(LIBRARY_TABLE).flatMap(([namespace, declarations = []]) =>
  declarations.map((text) => {
    const [, kind, name, parameters = ''] = /^(\w+) (?:\w+ (?=\w+<))?(\w+)(<.*?>)?/.exec(text)!;
    return { namespace, text, kind, name, parameters, arity: parameters ? parameters.split(',').length : 0 };
  }),
);

/** Compares each interface in the namespace `Stubs` with the framework's type of the same name. */
const COMPARER = `
using System.Reflection;

const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static;
var count = 0;
foreach (var (stub, real, bases) in Pairs.All)
{
    count++;
    foreach (var wanted in bases.Split(';', StringSplitOptions.RemoveEmptyEntries))
        if (!Supertypes(real).Any(type => Spell(type) == wanted)) Console.WriteLine($"{real.Name} is no {wanted}");
    if (stub.IsEnum && !Enum.GetValues(stub).Cast<object>().Select(Pair).SequenceEqual(Enum.GetValues(real).Cast<object>().Select(Pair)))
        Console.WriteLine($"{real.Name} has other values");
    if (stub.IsEnum) continue;

    var names = stub.IsInterface ? stub.GetMembers(Public).Select(NameOf).Append("Add").Append("this").ToHashSet() : ["Invoke"];
    var listed = Describe(stub, names);
    var actual = Describe(real, names);
    foreach (var member in listed.Except(actual)) Console.WriteLine($"{real.Name} lacks {member}");
    foreach (var member in actual.Except(listed)) Console.WriteLine($"{real.Name} also has {member}");
}
Console.WriteLine($"{count} compared");

string Pair(object value) => $"{value}={(int)value}";
string NameOf(MemberInfo member) => member is PropertyInfo property && property.GetIndexParameters().Length > 0 ? "this" : member.Name;
IEnumerable<Type> Supertypes(Type type) => type.BaseType == null ? type.GetInterfaces() : Supertypes(type.BaseType).Concat(type.GetInterfaces()).Append(type.BaseType);
string Spell(Type type) => type.IsGenericType ? $"{type.Name.Split((char)96)[0]}<{string.Join(",", type.GetGenericArguments().Select(Spell))}>" : type.Name;
string Parameters(ParameterInfo[] all) => string.Join(",", all.Select(parameter => Spell(parameter.ParameterType)));

string[] Describe(Type type, HashSet<string> names) =>
    type.GetMembers(Public | BindingFlags.DeclaredOnly).Where(member => names.Contains(NameOf(member))).Select(member => member switch
    {
        MethodInfo { IsSpecialName: false } method => $"{method.IsStatic} {Spell(method.ReturnType)} {method.Name}({Parameters(method.GetParameters())})",
        PropertyInfo property => $"{Spell(property.PropertyType)} {NameOf(property)}[{Parameters(property.GetIndexParameters())}] {property.SetMethod?.IsPublic == true}",
        FieldInfo field => $"{field.IsStatic} {field.IsInitOnly} {Spell(field.FieldType)} {field.Name}",
        _ => null,
    }).Where(text => text != null).ToArray();
`;

/** A class or struct without bodies is a valid interface. Its name changes, so that its members mean the real types. */
function asStandIn({ text, kind, name }: (typeof STUBS)[number], index: number) {
  if (kind === 'enum' || kind === 'delegate') return text.replace(new RegExp(`\\b${name}\\b`), `S${index}`);
  return text
    .replace(/^\w+ \w+(<.*?>)?[^{]*/, `interface S${index}$1 `)
    .replaceAll('static readonly', 'public static readonly');
}

function basesOf(text: string) {
  const list = /^[^{]* : ([^{]*)\{/.exec(text)?.[1] ?? '';
  return list
    .replace(/\s/g, '')
    .replace(/<char>/, '<Char>')
    .replace(/,(?![^<]*>)/g, ';');
}

it.each(STUBS)(
  'the stub of $name/$arity parses, and is of the kind that the framework lists',
  ({ namespace, name, arity, kind }) => {
    const symbol = librarySymbol(namespace, name, arity);
    expect(symbol).toMatchObject({ kind, parts: [{ hasErrorInOutline: false }] });
  },
);

describe.skipIf(!hasDotnet)('the real framework', () => {
  it('has the bases, members and overloads of the library table, and no other Add or indexer', async () => {
    const open = (arity: number) => (arity > 0 ? `<${','.repeat(arity - 1)}>` : '');
    const pairs = STUBS.map(
      ({ namespace, name, arity, text }, index) =>
        `(typeof(S${index}${open(arity)}), typeof(${namespace}.${name}${open(arity)}), "${basesOf(text)}")`,
    );
    const stubs = `${USINGS} using System.Threading.Tasks;
      ${STUBS.map(asStandIn).join('\n')}
      static class Pairs { public static (Type, Type, string)[] All = { ${pairs.join(',\n')} }; }`;
    const { errors, output } = await compileAndRun({ 'Program.cs': USINGS + COMPARER, 'Stubs.cs': stubs });
    expect(errors).toEqual([]);
    expect(output).toBe(`${STUBS.length} compared`);
  });

  it('has every listed type, of the listed kind', async () => {
    const real = await frameworkInventory();
    const missing = Object.entries(FRAMEWORK_TYPES).flatMap(([namespace, types]) => {
      const present = new Set(real[namespace]?.split(' '));
      return types!.split(' ').flatMap((type) => (present.has(type) ? [] : `${namespace}.${type}`));
    });
    expect(missing).toEqual([]);
  });
});
