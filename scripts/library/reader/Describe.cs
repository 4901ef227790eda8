using Microsoft.CodeAnalysis;

/// <summary>Builds the records that `surface.ts` declares.</summary>
static class Describe
{
    const int MostArguments = 9;

    public static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    public static string NamespaceOf(ITypeSymbol type) =>
        type.ContainingNamespace is { IsGlobalNamespace: false } space ? space.ToDisplayString() : "";

    public static object Type(INamedTypeSymbol type)
    {
        var members = type.TypeKind == TypeKind.Delegate ? [] : type.GetMembers();
        var named = members.Where(member => IsVisible(member) && member is not ITypeSymbol && NameOf(member) != null).ToArray();
        var baseClass = type is { TypeKind: TypeKind.Class, BaseType.SpecialType: not SpecialType.System_Object } ? type.BaseType : null;
        return new
        {
            Namespace = NamespaceOf(type),
            Key = KeyOf(type),
            Assembly = type.ContainingAssembly.Name,
            Kind = type.TypeKind.ToString().ToLowerInvariant(),
            Name = type.Name + new Speller(type.ContainingNamespace, Form.Stub).Arguments(type.TypeParameters),
            Delegate = type.DelegateInvokeMethod == null ? null : Text(type, speller => speller.Delegate(type)),
            BaseClass = baseClass == null ? null : Text(type, speller => speller.Type(baseClass)),
            Interfaces = type.Interfaces.Where(IsVisible).Select(each => new
            {
                Text = Text(type, speller => speller.Type(each)),
                Inherits = PlainNames(each.AllInterfaces),
            }),
            AllInterfaces = PlainNames(type.AllInterfaces.Where(IsVisible)),
            IsObsolete = IsObsolete(type),
            TakesTrees = ChainOf(type).SelectMany(each => each.GetMembers()).OfType<IMethodSymbol>().Any(TakesTree),
            IsCreatable = IsCreatable(type),
            Converts = members.Any(member => member is IMethodSymbol { MethodKind: MethodKind.Conversion }),
            Members = named.Select(Member).Concat(members.SelectMany(RivalsOfPublicMembers)),
        };
    }

    static string KeyOf(INamedTypeSymbol type) =>
        (type.ContainingType is { } container ? $"{KeyOf(container)}." : "") + type.Name + (type.Arity > 0 ? $"/{type.Arity}" : "");

    static string? NameOf(ISymbol member) => member switch
    {
        IPropertySymbol { IsIndexer: true } => "this[]",
        IMethodSymbol { MethodKind: MethodKind.Constructor } => ".ctor",
        IMethodSymbol { MethodKind: not MethodKind.Ordinary } => null,
        _ => member.CanBeReferencedByName && member.Name != "value__" ? member.Name : null,
    };

    static object Text(INamedTypeSymbol owner, Func<Speller, string?> spell)
    {
        string? In(Form form) => spell(new Speller(owner.ContainingNamespace, form));
        return new { Stub = In(Form.Stub), Annotated = In(Form.Annotated), Plain = In(Form.Plain) };
    }

    static IEnumerable<string> PlainNames(IEnumerable<ITypeSymbol> types) =>
        types.Select(type => new Speller(type.ContainingNamespace, Form.Plain).Type(type));

    /// <summary>Using it earns a warning or an error.</summary>
    static bool IsObsolete(ISymbol symbol) => Speller.NamesOf(symbol.GetAttributes()).Any(name => name is "Obsolete" or "Experimental");

    static IEnumerable<INamedTypeSymbol> ChainOf(INamedTypeSymbol? type) => type == null ? [] : ChainOf(type.BaseType).Prepend(type);

    static bool IsCreatable(INamedTypeSymbol type) =>
        type is { TypeKind: TypeKind.Class, IsAbstract: false } && !IsObsolete(type) &&
        type.InstanceConstructors.Any(each => each is { DeclaredAccessibility: Accessibility.Public, Parameters.IsEmpty: true } && !IsObsolete(each)) &&
        !ChainOf(type).SelectMany(each => each.GetMembers()).Any(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true });

    static object Member(ISymbol member)
    {
        var owner = member.ContainingType;
        var isListable = member.DeclaredAccessibility == Accessibility.Public && member is not IEventSymbol;
        return new
        {
            Name = NameOf(member),
            Text = isListable ? Text(owner, speller => speller.Declaration(member)) : null,
            IsObsolete = IsObsolete(member),
            IsOblivious = TypesIn(member).Any(type => type is { IsValueType: false, NullableAnnotation: NullableAnnotation.None }),
            Method = member is IMethodSymbol method ? Method(method) : null,
        };
    }

    static IEnumerable<ITypeSymbol> TypesIn(ISymbol member) => member switch
    {
        IFieldSymbol field => [field.Type],
        IPropertySymbol property => property.Parameters.Select(parameter => parameter.Type).Append(property.Type),
        IMethodSymbol method => method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType),
        _ => [],
    };

    static object Method(IMethodSymbol method)
    {
        var taken = TakenBy(method).ToArray();
        var least = method.Parameters.Count(parameter => !parameter.IsOptional && !parameter.IsParams);
        var most = method.Parameters.Any(parameter => parameter.IsParams) ? MostArguments : Math.Min(MostArguments, taken.Length);
        var hasOneResult = method is { DeclaredAccessibility: Accessibility.Public, ReturnsVoid: false } && method.RefKind == RefKind.None &&
            !Speller.SteersNullAnalysis(method.GetReturnTypeAttributes());
        return new
        {
            method.IsStatic,
            Counts = Enumerable.Range(least, Math.Max(0, most - least + 1)),
            Result = hasOneResult ? Text(method.ContainingType, speller => speller.Type(method.ReturnType)) : null,
            TypeParameters = method.TypeParameters.Select(parameter => parameter.Name),
            IsResultInferred = IsInferred(method.ReturnType),
            TakesDelegate = taken.Any(type => type is { TypeKind: TypeKind.Delegate, Name: not "AsyncCallback" }),
            TakesTree = TakesTree(method),
            Receiver = method.IsExtensionMethod ? ReceiverOf(method.Parameters[0].Type) : null,
        };
    }

    static IEnumerable<ITypeSymbol> TakenBy(IMethodSymbol method) =>
        method.Parameters.Select(each => each is { IsParams: true, Type: IArrayTypeSymbol array } ? array.ElementType : each.Type);

    static bool TakesTree(IMethodSymbol method) =>
        TakenBy(method).Any(type => type.Name is "Expression" or "LambdaExpression" && NamespaceOf(type) == "System.Linq.Expressions");

    static bool IsInferred(ITypeSymbol? type) => type switch
    {
        ITypeParameterSymbol parameter => parameter.TypeParameterKind == TypeParameterKind.Method,
        IArrayTypeSymbol array => IsInferred(array.ElementType),
        INamedTypeSymbol named => named.TypeArguments.Any(IsInferred) || IsInferred(named.ContainingType),
        _ => false,
    };

    static string ReceiverOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol => "[]",
        INamedTypeSymbol { ContainingType: { } container } => $"{ReceiverOf(container)}.{type.Name}",
        INamedTypeSymbol => $"{NamespaceOf(type)}.{type.Name}".TrimStart('.'),
        _ => "",
    };

    /// <summary>Explicit implementations that have the signature of a public member, which the interface then does not run.</summary>
    static IEnumerable<object> RivalsOfPublicMembers(ISymbol member)
    {
        IEnumerable<ISymbol> implemented = member switch
        {
            IMethodSymbol { MethodKind: MethodKind.ExplicitInterfaceImplementation } method => method.ExplicitInterfaceImplementations,
            IPropertySymbol property => property.ExplicitInterfaceImplementations,
            _ => [],
        };
        var owner = member.ContainingType;
        IEnumerable<string> Signature(ISymbol each) => PlainNames(each is IMethodSymbol ? TypesIn(each).SkipLast(1) : TypesIn(each));
        return
            from contract in implemented
            where !member.IsStatic && (contract is IPropertySymbol { SetMethod: not null } || contract.Name == "Add")
            where ChainOf(owner).SelectMany(type => type.GetMembers(contract.Name)).Any(other => IsVisible(other) && Signature(other).SequenceEqual(Signature(member)))
            let name = contract is IPropertySymbol { IsIndexer: true } ? "this" : contract.Name
            select new
            {
                Name = NameOf(contract),
                Text = Text(owner, speller => speller.Declaration(member, $"{speller.Type(contract.ContainingType)}.{name}")),
                IsExplicit = true,
            };
    }
}
