namespace Polytropes.Tests;

/// <summary>Central subdivisions, made without Gröbner bases or a solver.</summary>
internal static class Triangulations
{
    /// <summary>The tight arcs at each vertex of a star's polytrope.</summary>
    public static (int Tail, int Head)[][] Cells(KleeneStar star) =>
        [.. new PolytropeType(star).Subdivision().Select(cell => cell.ToArray())];

    /// <summary>
    /// Whether each cell of the first star lies in one of the second: the second is in the first's closed cone.
    /// </summary>
    public static bool Refines(KleeneStar fine, KleeneStar coarse)
    {
        var cells = Cells(coarse);
        return Cells(fine).All(small => cells.Any(large => !small.Except(large).Any()));
    }

    /// <summary>The eight triangles of FP_4, and its six squares, each split as one bit of the choice says.</summary>
    public static (int Tail, int Head)[][] OfSquares(int choice)
    {
        int[] nodes = [0, 1, 2, 3];
        var simplices = new List<(int, int)[]>();
        foreach (var i in nodes)
        {
            simplices.Add([.. nodes.Except([i]).Select(j => (i, j))]);
            simplices.Add([.. nodes.Except([i]).Select(j => (j, i))]);
            foreach (var j in nodes[(i + 1)..])
            {
                var heads = nodes.Except([i, j]).ToArray();
                var (k, l) = (heads[choice & 1], heads[1 - (choice & 1)]);
                simplices.AddRange([(i, k), (j, l), (i, l)], [(i, k), (j, l), (j, k)]);
                choice >>= 1;
            }
        }

        return [.. simplices];
    }

    public static CentralTriangulation From((int Tail, int Head)[][] simplices) =>
        CentralTriangulation.FromSimplices(simplices);

    /// <summary>A text that depends neither on the order of the simplices nor on that of their arcs.</summary>
    public static string Key((int Tail, int Head)[][] simplices) =>
        string.Join('\n', simplices.Select(arcs => string.Concat(arcs.Order())).Order(StringComparer.Ordinal));
}
