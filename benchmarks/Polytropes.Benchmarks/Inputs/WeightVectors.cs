namespace Polytropes.Benchmarks;

/// <summary>Weight vectors, the off-diagonal entries of a matrix row by row, as the suites pass them around.</summary>
internal static class WeightVectors
{
    /// <summary>The n of a weight vector, which has n(n − 1) entries.</summary>
    public static int NodeCount(int length) => (int)Math.Sqrt(length) + 1;

    /// <summary>The row and column of each entry, counted from 0.</summary>
    public static (int Tail, int Head)[] Arcs(int nodeCount) =>
    [
        .. from tail in Enumerable.Range(0, nodeCount)
           from head in Enumerable.Range(0, nodeCount)
           where tail != head
           select (tail, head),
    ];

    /// <summary>The vector between the braces of a line such as <c>{3, 2, 3, 4, 5, 6}; x31*x32</c>.</summary>
    public static long[] Parse(string line) =>
        [.. line.Split('{', '}')[1].Split(',').Select(entry => long.Parse(entry, provider: null))];

    public static string Format<T>(IEnumerable<T> weights) => $"{{{string.Join(", ", weights)}}}";
}
