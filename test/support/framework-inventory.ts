import { compileAndRun } from './compiler.js';

const PROGRAM = `
using System;
using System.Collections;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

foreach (var dll in Directory.GetFiles((string)AppContext.GetData("ReferencePack"), "*.dll"))
{
    using var image = new PEReader(File.OpenRead(dll));
    var metadata = image.GetMetadataReader();
    foreach (var definition in metadata.TypeDefinitions.Select(metadata.GetTypeDefinition))
    {
        if ((definition.Attributes & TypeAttributes.VisibilityMask) != TypeAttributes.Public) continue;
        var name = metadata.GetString(definition.Namespace) + "." + metadata.GetString(definition.Name);
        var type = Assembly.Load(Path.GetFileNameWithoutExtension(dll)).GetType(name, true);
        var hasAdd = type.GetMethods().Any(method => method.Name == "Add" && !method.IsStatic && !method.IsDefined(typeof(ObsoleteAttribute)));
        var mark = type.IsEnum ? "e" : type.IsValueType ? "s" : type.IsInterface ? "i"
            : type.IsSubclassOf(typeof(MulticastDelegate)) ? "d"
            : hasAdd && typeof(IEnumerable).IsAssignableFrom(type) ? "a" : "";
        Console.WriteLine(type.Namespace + " " + type.Name.Replace('\\u0060', '/') + (mark == "" ? "" : ":" + mark));
    }
}`;

/** The public top-level types of the SDK's framework, in the form of `FRAMEWORK_TYPES`. */
export async function frameworkInventory(): Promise<Record<string, string>> {
  const { output, errors } = await compileAndRun({ 'Program.cs': PROGRAM });
  if (!output || /^threw /m.test(output))
    throw new Error(`cannot list the framework: ${errors[0]?.message ?? output?.slice(-80)}`);
  const namespaces: Record<string, string[]> = {};
  for (const [namespace, type] of output
    .split('\n')
    .sort()
    .map((line) => line.split(' '))) {
    (namespaces[namespace] ??= []).push(type);
  }
  return Object.fromEntries(Object.entries(namespaces).map(([namespace, types]) => [namespace, types.join(' ')]));
}
