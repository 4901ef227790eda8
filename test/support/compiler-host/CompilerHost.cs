// Reads one job per line of standard input, compiles and runs it, and writes one result per line, in any order.
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

record Job(int Id, Dictionary<string, string> Files, string Language, bool Nullable, string[] Symbols);
record Problem(string Id, string Path, int Line, string Message);
record Outcome(Problem[] Errors, Problem[] Warnings, string[] Comments, string? Output);
record Result(int Id, Outcome Outcome);

static class CompilerHost
{
    static readonly MetadataReference[] Framework = FindFramework();

    static void Main()
    {
        var results = Console.Out;
        Console.SetOut(new ProgramOutput());
        for (string? line; (line = Console.ReadLine()) != null;)
        {
            var job = JsonSerializer.Deserialize<Job>(line, JsonSerializerOptions.Web)!;
            ThreadPool.QueueUserWorkItem(_ =>
                results.WriteLine(JsonSerializer.Serialize(new Result(job.Id, CompileAndRun(job)), JsonSerializerOptions.Web)));
        }
    }

    static MetadataReference[] FindFramework()
    {
        var runtime = new DirectoryInfo(Path.GetDirectoryName(typeof(object).Assembly.Location)!);
        var packs = Path.Combine(runtime.Parent!.Parent!.Parent!.FullName, "packs", "Microsoft.NETCore.App.Ref");
        var pack = Directory.GetDirectories(packs, $"{Environment.Version.Major}.*").Order().Last();
        var folder = Directory.GetDirectories(Path.Combine(pack, "ref")).Single();
        AppContext.SetData("ReferencePack", folder);
        return Array.ConvertAll(Directory.GetFiles(folder, "*.dll"), dll => (MetadataReference)MetadataReference.CreateFromFile(dll));
    }

    static Outcome CompileAndRun(Job job)
    {
        LanguageVersionFacts.TryParse(job.Language, out var language);
        var syntax = CSharpParseOptions.Default.WithLanguageVersion(language).WithPreprocessorSymbols(job.Symbols);
        var trees = job.Files.Select(file => CSharpSyntaxTree.ParseText(file.Value, syntax, file.Key)).ToArray();
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication)
            .WithAllowUnsafe(true)
            .WithWarningLevel(9999)
            .WithConcurrentBuild(false)
            .WithNullableContextOptions(job.Nullable ? NullableContextOptions.Enable : NullableContextOptions.Disable);
        var assembly = new MemoryStream();
        var emitted = CSharpCompilation.Create("Program", trees, Framework, options).Emit(assembly);
        var problems = emitted.Diagnostics.ToLookup(diagnostic => diagnostic.Severity, Describe);
        return new Outcome(
            [.. problems[DiagnosticSeverity.Error]],
            [.. problems[DiagnosticSeverity.Warning]],
            [.. trees.SelectMany(CommentsOf)],
            emitted.Success ? Execute(assembly) : null);
    }

    static Problem Describe(Diagnostic diagnostic)
    {
        var place = diagnostic.Location.GetLineSpan();
        return new Problem(diagnostic.Id, place.Path ?? "", place.StartLinePosition.Line + 1, diagnostic.GetMessage());
    }

    // Without white space, which a rewrite may re-indent.
    static IEnumerable<string> CommentsOf(SyntaxTree tree) =>
        from trivia in tree.GetRoot().DescendantTrivia()
        where trivia.Kind().ToString().EndsWith("CommentTrivia")
        select string.Concat(trivia.ToFullString().Where(character => !char.IsWhiteSpace(character)));

    static string Execute(MemoryStream assembly)
    {
        assembly.Position = 0;
        var sandbox = new AssemblyLoadContext("program", isCollectible: true);
        var entry = sandbox.LoadFromStream(assembly).EntryPoint!;
        var printed = ProgramOutput.Printed.Value = new StringBuilder();
        var run = Task.Factory.StartNew(() =>
        {
            try
            {
                entry.Invoke(null, entry.GetParameters().Select(object (_) => new string[0]).ToArray());
            }
            catch (TargetInvocationException wrapper)
            {
                Console.WriteLine("threw " + wrapper.InnerException!.GetType().Name);
            }
        }, TaskCreationOptions.LongRunning);
        var finished = run.Wait(TimeSpan.FromSeconds(60));
        sandbox.Unload();
        return finished ? printed.ToString().TrimEnd() : "did not finish";
    }
}

// Programs run side by side and share the console, so what is written goes to the job whose code wrote it.
class ProgramOutput : TextWriter
{
    public static readonly AsyncLocal<StringBuilder> Printed = new();

    public ProgramOutput() => NewLine = "\n";

    public override Encoding Encoding => Encoding.Unicode;

    public override void Write(char character) => Printed.Value?.Append(character);
}
