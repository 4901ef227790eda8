using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

/// <summary>How a signature is written.</summary>
enum Form
{
    /// <summary>As C#, for a stub.</summary>
    Stub,
    /// <summary>To compare versions by: with full names, and with type parameters by position.</summary>
    Annotated,
    /// <summary>Likewise, and without what it says about null.</summary>
    Plain,
}

/// <summary>Writes types and declarations for the stub of a type in the namespace <paramref name="home"/>.</summary>
class Speller(INamespaceSymbol home, Form form)
{
    // `stubSymbolNamed` in library-types.ts looks in the same ones.
    static readonly string[] Imported = ["System", "System.Collections", "System.Collections.Generic", "System.Threading.Tasks"];

    static readonly string[] NullAttributes =
        ["AllowNull", "DisallowNull", "MaybeNull", "MaybeNullWhen", "NotNull", "NotNullWhen", "NotNullIfNotNull",
         "MemberNotNull", "MemberNotNullWhen", "DoesNotReturn", "DoesNotReturnIf"];

    static readonly string[] CallSiteAttributes = ["CallerMemberName", "InterpolatedStringHandlerArgument"];

    public string Type(ITypeSymbol type)
    {
        var isAnnotated = form != Form.Plain && type.NullableAnnotation == NullableAnnotation.Annotated && !type.IsValueType;
        return Unannotated(type) + (isAnnotated ? "?" : "");
    }

    string Unannotated(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => Array(array),
        IDynamicTypeSymbol => "dynamic",
        ITypeParameterSymbol parameter => form == Form.Stub ? parameter.Name : $"{parameter.TypeParameterKind}{parameter.Ordinal}",
        INamedTypeSymbol { SpecialType: SpecialType.System_Object or >= SpecialType.System_Void and <= SpecialType.System_String } =>
            type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString(),
        INamedTypeSymbol { IsTupleType: true, TupleElements.Length: > 1 } tuple =>
            $"({string.Join(", ", tuple.TupleElements.Select(TupleElement))})",
        INamedTypeSymbol named => Qualifier(named) + named.Name + Arguments(named.TypeArguments),
        _ => "void*",
    };

    string TupleElement(IFieldSymbol element) =>
        Type(element.Type) + (element.IsExplicitlyNamedTupleElement ? $" {Name(element)}" : "");

    // The outer array's brackets come first, unless a `?` stands between.
    string Array(IArrayTypeSymbol array)
    {
        var element = Type(array.ElementType);
        var inner = System.Text.RegularExpressions.Regex.Match(element, @"(\[,*\])*$");
        return element.Insert(inner.Index, $"[{new string(',', array.Rank - 1)}]");
    }

    string Qualifier(INamedTypeSymbol type)
    {
        if (type.ContainingType is { } container) return $"{Unannotated(container)}.";
        var space = Describe.NamespaceOf(type);
        var isInScope = space == home.ToDisplayString() || (Imported.Contains(space) && home.GetTypeMembers(type.Name, type.Arity).IsEmpty);
        return space == "" || (isInScope && form == Form.Stub) ? "" : $"{space}.";
    }

    public string Arguments(IEnumerable<ITypeSymbol> types) => types.Any() ? $"<{string.Join(", ", types.Select(Type))}>" : "";

    static string Name(ISymbol symbol) => SyntaxFacts.GetKeywordKind(symbol.Name) == SyntaxKind.None ? symbol.Name : $"@{symbol.Name}";

    public string Delegate(INamedTypeSymbol type) =>
        $"delegate {Result(type.DelegateInvokeMethod!)} {type.Name}{Arguments(type.TypeParameters)}({Parameters(type.DelegateInvokeMethod!.Parameters, false)});";

    /// <summary>Null for a member that no stub lists, such as an event.</summary>
    public string? Declaration(ISymbol member, string? name = null)
    {
        name ??= member is IPropertySymbol { IsIndexer: true } ? "this" : Name(member);
        var modifiers = (member.IsStatic ? "static " : "") + (member.IsOverride ? "override " : "");
        return member switch
        {
            IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum } value => $"{name} = {value.ConstantValue}",
            IFieldSymbol { IsConst: true } constant => $"const {Type(constant.Type)} {name}{Value(constant.ConstantValue)};",
            IFieldSymbol field =>
                $"{Attributes(field.GetAttributes())}{modifiers}{(field.IsRequired ? "required " : "")}{(field.IsReadOnly ? "readonly " : "")}{Type(field.Type)} {name};",
            IPropertySymbol property => Property(property, modifiers, name),
            IMethodSymbol { MethodKind: MethodKind.Constructor } constructor =>
                $"{constructor.ContainingType.Name}({Parameters(constructor.Parameters, true)});",
            IMethodSymbol method =>
                $"{Attributes(OnResult(method))}{modifiers}{Result(method)} {name}{Arguments(method.TypeParameters)}({Parameters(method.Parameters, method.Name != "Add")});",
            _ => null,
        };
    }

    static string Value(object? value) => value is float or double or decimal ? "" : $" = {SymbolDisplay.FormatPrimitive(value!, true, false)}";

    string Result(IMethodSymbol method) => (method.RefKind == RefKind.None ? "" : "ref ") + Type(method.ReturnType);

    public static IEnumerable<AttributeData> OnResult(IMethodSymbol method) => method.GetAttributes().Concat(method.GetReturnTypeAttributes());

    string Property(IPropertySymbol property, string modifiers, string name)
    {
        var accessors = new[] { property.GetMethod, property.SetMethod }.OfType<IMethodSymbol>()
            .Where(accessor => Describe.IsVisible(accessor) || !accessor.ExplicitInterfaceImplementations.IsEmpty).ToArray();
        // The compiler moves a property's attributes to its accessors and to the setter's parameter.
        var attributes = property.GetAttributes().Concat(accessors.SelectMany(OnResult)).Concat(property.SetMethod?.Parameters[^1].GetAttributes() ?? []);
        string Accessor(IMethodSymbol accessor) =>
            (accessor.DeclaredAccessibility == property.DeclaredAccessibility ? "" : "protected ") +
            (accessor.Name == property.GetMethod?.Name ? "get;" : accessor.IsInitOnly ? "init;" : "set;");
        var type = (property.RefKind == RefKind.None ? "" : "ref ") + Type(property.Type);
        var keys = property.Parameters.Length > 0 ? $"[{Parameters(property.Parameters, false)}]" : "";
        return $"{Attributes(attributes)}{modifiers}{(property.IsRequired ? "required " : "")}{type} {name}{keys} {{ {string.Join(" ", accessors.Select(Accessor))} }}";
    }

    string Parameters(IEnumerable<IParameterSymbol> parameters, bool namesMatter) => string.Join(", ", parameters.Select(parameter =>
        Attributes(parameter.GetAttributes()) +
        (parameter.IsParams ? "params " : "") +
        parameter.RefKind switch { RefKind.None => "", RefKind.Out => "out ", RefKind.Ref => "ref ", _ => "in " } +
        Type(parameter.Type) +
        (form == Form.Stub || namesMatter ? $" {Name(parameter)}" : "") +
        (parameter.IsOptional ? " = default" : "")));

    public static IEnumerable<string> NamesOf(IEnumerable<AttributeData> attributes) =>
        attributes.Select(attribute => attribute.AttributeClass?.Name.Replace("Attribute", "") ?? "");

    public static bool SteersNullAnalysis(IEnumerable<AttributeData> attributes) => NamesOf(attributes).Intersect(NullAttributes).Any();

    string Attributes(IEnumerable<AttributeData> attributes) => string.Concat(
        NamesOf(attributes).Intersect(form == Form.Plain ? CallSiteAttributes : [.. CallSiteAttributes, .. NullAttributes]).Order().Select(name => $"[{name}] "));
}
