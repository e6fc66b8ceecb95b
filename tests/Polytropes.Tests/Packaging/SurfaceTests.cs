using System.Reflection;

namespace Polytropes.Tests;

/// <summary>
/// What is public is promised for good. PublicApiAnalyzers records the C# library; this records the core.
/// </summary>
public class SurfaceTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    [Fact]
    public void TheCoresSurfaceIsTheRecordedOne()
    {
        var record = Path.Combine(Shell.Root, "src/Algebra.FSharp/PublicSurface.txt");
        var surface = Surface(typeof(Polynomial).Assembly).ToList();
        if (Environment.GetEnvironmentVariable("POLYTROPES_RECORD_SURFACE") is not null)
        {
            File.WriteAllLines(record, File.ReadAllLines(record).Union(surface).Order(StringComparer.Ordinal));
        }

        var recorded = File.ReadAllLines(record);
        Assert.True(
            !recorded.Except(surface).Any(),
            "Callers would break without:\n" + string.Join('\n', recorded.Except(surface)));
        Assert.True(
            !surface.Except(recorded).Any(),
            "Set POLYTROPES_RECORD_SURFACE=1 to promise:\n" + string.Join('\n', surface.Except(recorded)));
    }

    [Fact]
    public void NoFSharpTypeShowsToCSharpCallers() => Assert.DoesNotContain(
        Surface(typeof(Polynomial).Assembly).Concat(Surface(typeof(Polytrope).Assembly)),
        member => member.Contains("FSharp", StringComparison.Ordinal));

    private static IEnumerable<string> Surface(Assembly assembly) => assembly.GetExportedTypes().SelectMany(type =>
        type.GetMembers(Declared)
            .Where(member => member is MethodBase or FieldInfo)
            .Select(member => $"{type}.{Describe(member)}")
            .Concat(type.GetInterfaces().Append(type.BaseType).OfType<Type>()
                .Select(parent => $"{type} : {Name(parent)}")));

    private static string Describe(MemberInfo member) => member is not MethodBase method
        ? $"{member.Name}: {Name(((FieldInfo)member).FieldType)}"
        : $"{method.Name}({string.Join(", ", method.GetParameters().Select(Describe))})"
            + (method is MethodInfo function ? $": {Name(function.ReturnType)}" : "")
            + (method.IsStatic ? " static" : "");

    private static string Describe(ParameterInfo parameter) =>
        (parameter.IsDefined(typeof(ParamArrayAttribute)) ? "params " : "")
        + $"{Name(parameter.ParameterType)} {parameter.Name}"
        + (parameter.IsOptional
            ? $" = {(parameter.HasDefaultValue ? parameter.DefaultValue : null) ?? "default"}"
            : "");

    private static string Name(Type type) => type.IsGenericType
        ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Name))}>"
        : type.Name;
}
