namespace Polytropes.Tests;

/// <summary>Polytropes for tests.</summary>
internal static class Samples
{
    public static Polytrope Hexagon => Polytrope.FromWeights(3, 2, 3, 4, 5, 6);

    /// <summary>The polytrope with these entries off the diagonal.</summary>
    public static Polytrope Of(int size, Func<int, int, Bound> entry) => Polytrope.FromMatrix(
        Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => i == j ? 0 : entry(i, j))));

    /// <summary>Entries in [10^6, 2·10^6): a Kleene star, and almost surely a maximal one.</summary>
    public static Polytrope Generic(Random random, int size) => Of(size, (_, _) => random.Next(1_000_000, 2_000_000));

    /// <summary>
    /// A polytrope that is small enough to list, and not empty. It has ties, negative and infinite entries, is seldom
    /// closed, and is often of lower dimension.
    /// </summary>
    public static Polytrope Awkward(Random random, int size, int width = 4)
    {
        var point = Enumerable.Range(0, size).Select(_ => random.Next(-5, 6)).ToArray();
        var (missing, least) = (random.Next(3) * 0.35, random.Next(2));
        var cycle = Enumerable.Range(0, size).ToArray();
        random.Shuffle(cycle);
        bool Needed(int i, int j) => cycle[(Array.IndexOf(cycle, i) + 1) % size] == j;
        return Of(size, (i, j) => !Needed(i, j) && random.NextDouble() < missing
            ? Bound.Infinity
            : point[i] - point[j] + random.Next(least, width + 1));
    }
}
