// Describes the public types of assemblies as JSON. `surface.ts` has the shape of the jobs and of the output.
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

var loaded = new Dictionary<string, MetadataReference>();
MetadataReference Load(string path) =>
    loaded.TryGetValue(path, out var known) ? known : loaded[path] = MetadataReference.CreateFromFile(path);

foreach (var job in JsonSerializer.Deserialize<Job[]>(File.ReadAllText(args[0]), JsonSerializerOptions.Web)!)
{
    var compilation = CSharpCompilation.Create("Reader", references: job.Assemblies.Concat(job.References).Select(Load));
    var types =
        from path in job.Assemblies
        let assembly = compilation.GetAssemblyOrModuleSymbol(Load(path)) as IAssemblySymbol
        where assembly != null
        from type in PublicTypesIn(assembly.GlobalNamespace)
        select Describe.Type(type);
    File.WriteAllText(job.Output, JsonSerializer.Serialize(types, JsonSerializerOptions.Web));
}

static IEnumerable<INamedTypeSymbol> PublicTypesIn(INamespaceOrTypeSymbol container) =>
    container is INamespaceSymbol space
        ? space.GetNamespaceMembers().SelectMany(PublicTypesIn).Concat(DeclaredIn(container))
        : DeclaredIn(container);

static IEnumerable<INamedTypeSymbol> DeclaredIn(INamespaceOrTypeSymbol container) =>
    container.GetTypeMembers()
        .Where(type => type.CanBeReferencedByName && Describe.IsVisible(type))
        .SelectMany(type => PublicTypesIn(type).Prepend(type));

record Job(string Output, string[] Assemblies, string[] References);
