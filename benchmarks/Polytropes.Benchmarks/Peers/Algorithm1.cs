namespace Polytropes.Benchmarks;

/// <summary>
/// The paper's Algorithm 1 in general computer algebra systems. Each method takes Kleene stars of maximal types, all
/// of one size, and times one process that prints the volume polynomial of each on a line.
/// </summary>
internal static class Algorithm1
{
    /// <param name="byMatrices">
    /// Takes the normal form of q^d by multiplication matrices, which is faster than reducing the polynomial as the
    /// paper does.
    /// </param>
    public static Measurement InSingular(Testbed testbed, IReadOnlyList<long[]> stars, bool byMatrices = false)
    {
        var n = WeightVectors.NodeCount(stars[0].Length);
        var weights = stars.Select(star => $"intvec({string.Join(", ", Positive(star))})");
        var script = testbed.Write("algorithm1.sing", $"""
            int n = {n};
            int byMatrices = {(byMatrices ? 1 : 0)};
            string unknowns = "{Unknowns(n)}";
            list stars = {string.Join(",\n", weights)};
            {Script("Algorithm1.sing")}
            """);
        return testbed.Peer("Singular", "--quiet", "--no-rc", "--no-tty", script);
    }

    public static Measurement InMacaulay2(Testbed testbed, IReadOnlyList<long[]> stars)
    {
        var n = WeightVectors.NodeCount(stars[0].Length);
        var script = testbed.Write("algorithm1.m2", $$"""
            n = {{n}};
            unknowns = {{{Unknowns(n)}}};
            stars = {{WeightVectors.Format(stars.Select(star => WeightVectors.Format(Positive(star))))}};
            {{Script("Algorithm1.m2")}}
            """);
        return testbed.Peer("M2", "--script", script);
    }

    /// <summary>Whether two runs printed the same expanded polynomials, whatever the order of their terms.</summary>
    public static bool SamePolynomials(IReadOnlyList<string> first, IReadOnlyList<string> second) =>
        first.Count == second.Count
        && first.Zip(second).All(pair => Terms(pair.First).SequenceEqual(Terms(pair.Second)));

    private static IEnumerable<string> Terms(string polynomial) => polynomial.Replace(" ", "").Replace("-", "+-")
        .Split('+', StringSplitOptions.RemoveEmptyEntries).Order(StringComparer.Ordinal);

    /// <summary>
    /// A term order needs positive weights. The sum of a full-dimensional star's columns is an interior point of the
    /// n-th dilate, and moving the origin there keeps the type.
    /// </summary>
    private static IEnumerable<long> Positive(long[] star)
    {
        var n = WeightVectors.NodeCount(star.Length);
        var point = star.Chunk(n - 1).Select(row => row.Sum()).ToArray();
        return WeightVectors.Arcs(n).Zip(star, (arc, weight) => (n * weight) - point[arc.Tail] + point[arc.Head]);
    }

    private static string Unknowns(int n) =>
        string.Join(", ", WeightVectors.Arcs(n).Select(arc => $"a{arc.Tail + 1}{arc.Head + 1}"));

    private static string Script(string name)
    {
        using var reader = new StreamReader(typeof(Algorithm1).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
