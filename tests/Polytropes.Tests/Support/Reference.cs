using System.Text.Json;

namespace Polytropes.Tests;

/// <summary>The paper's published results and the awkward cases, which are not part of the repository.</summary>
internal static class Reference
{
    public static string Folder => Environment.GetEnvironmentVariable("POLYTROPES_SHARED");

    /// <summary>The path of a file such as <c>reference/2d_vol_pols.txt</c>.</summary>
    public static string PathOf(string name) => Path.Combine(Folder, name);

    public static string[] Lines(string name) => [.. File.ReadLines(PathOf(name)).Where(line => line.Length > 0)];

    /// <summary>The objects of a file such as <c>cases/polytropes.jsonl</c>.</summary>
    public static JsonElement[] Cases(string name) => [.. Lines(name).Select(line => JsonElement.Parse(line))];
}
