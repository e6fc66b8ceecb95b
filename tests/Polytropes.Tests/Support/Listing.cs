namespace Polytropes.Tests;

/// <summary>Brute force on the constraints as they were given, sharing nothing with the library's counting.</summary>
internal static class Listing
{
    /// <summary>The lattice points of a dilate, with all n coordinates, the last 0. Entries must be small.</summary>
    public static List<long[]> Points(Polytrope polytrope, int dilation = 1)
    {
        const long Far = 1L << 40;
        var n = polytrope.Size;
        var c = new long[n, n];
        for (var k = 0; k < n * n; k++)
        {
            var bound = polytrope.Matrix.Entries[k];
            var value = bound.IsInfinite ? Far : (decimal)(bound.Numerator * dilation) / (decimal)bound.Denominator;
            c[k / n, k % n] = (long)(bound.IsStrict ? Math.Ceiling(value) - 1 : Math.Floor(value));
        }

        for (var k = 0; k < n * n * n; k++)
        {
            var (through, i, j) = (k / n / n, k / n % n, k % n);
            c[i, j] = Math.Min(c[i, j], c[i, through] + c[through, j]);
            if (i == j && c[i, j] < 0)
            {
                return [];
            }
        }

        var points = new List<long[]>();
        var y = new long[n];
        Extend(n - 2);
        return points;

        void Extend(int node)
        {
            if (node < 0)
            {
                points.Add([.. y]);
                return;
            }

            var later = Enumerable.Range(node + 1, n - node - 1);
            var high = later.Min(j => y[j] + c[node, j]);
            for (y[node] = later.Max(j => y[j] - c[j, node]); y[node] <= high; y[node]++)
            {
                Extend(node - 1);
            }
        }
    }
}
