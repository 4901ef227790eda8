// Experiments on the framework that do not fit in an expression, for library-behaviour.test.ts.
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Threading.Tasks;

static class Probes
{
    // No type parses this text. As a path it lies below a file, so nothing can be read or made there.
    static readonly string BadText = Path.Combine(typeof(int).Assembly.Location, "a", "{");

    public static string OverloadsThatMayReturnTheReceiver(object receiver, string name) =>
        string.Join(", ",
            from method in receiver.GetType().GetMethods().Concat(typeof(Enumerable).GetMethods())
            where method.Name == name || method.Name == "get_" + name
            where !method.ReturnType.IsValueType && method.ReturnType != typeof(string) && method.ReturnType != typeof(Type)
            select method);

    // Calls the shortest overload that starts with a string, of each static method whose name matches.
    public static string MethodsThatTakeBadText(Type[] types, string names)
    {
        var methods = types.SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .Where(method => Regex.IsMatch(method.Name, names) && !method.DeclaringType.ContainsGenericParameters)
            .Where(method => method.GetParameters().FirstOrDefault()?.ParameterType == typeof(string))
            .Where(method => !method.GetParameters().Any(parameter => parameter.ParameterType.IsByRefLike))
            .GroupBy(method => $"{method.DeclaringType.Name}.{method.Name}")
            .ToDictionary(overloads => overloads.Key, overloads => overloads.MinBy(method => method.GetParameters().Length));
        return methods.Count == 0 ? "no method matches" : string.Join(", ", methods.Keys.Where(name => !RejectsBadText(methods[name])));
    }

    static bool RejectsBadText(MethodInfo method)
    {
        if (method.IsGenericMethod) method = method.MakeGenericMethod(typeof(DayOfWeek));
        try
        {
            var result = method.Invoke(null, [.. method.GetParameters().Select(parameter => parameter.IsOptional ? Type.Missing : ArgumentFor(parameter.ParameterType))]);
            (result as Task)?.Wait();
            return false;
        }
        catch (Exception wrapper)
        {
            // Any other exception may be the fault of another argument.
            return wrapper.InnerException is FormatException or IOException or JsonException
                || wrapper.InnerException?.GetType() == typeof(ArgumentException);
        }
    }

    static object ArgumentFor(Type type) =>
        type == typeof(string) ? BadText
        : type == typeof(byte[]) ? new byte[0]
        : type == typeof(string[]) || type == typeof(IEnumerable<string>) ? new[] { BadText }
        : type == typeof(FileMode) ? FileMode.Open
        : type == typeof(FileStreamOptions) ? new FileStreamOptions()
        : null;

    // The host has no culture data, so the second one is made up: every separator differs from the invariant culture's.
    public static bool InSeveralCultures(Func<object> parse)
    {
        var odd = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." },
            DateTimeFormat = { TimeSeparator = ".", DateSeparator = "-" },
        };
        return new[] { odd, CultureInfo.InvariantCulture }.All(culture =>
        {
            CultureInfo.CurrentCulture = culture;
            return parse() != null;
        });
    }
}
