namespace Polytropes;

/// <summary>The distinct vertices of a bounded star of any dimension, in lexicographic order.</summary>
internal sealed class VertexSet
{
    /// <summary>The most coordinates that are listed unasked, each counted once for every 128 bits that it takes.</summary>
    private const long MaxCoordinates = 40_000_000;

    private readonly KleeneStar _star;

    private VertexSet(KleeneStar star, List<BigInteger[]> points) => (_star, Points) = (star, points);

    public int Count => Points.Count;

    /// <summary>All n coordinates of each vertex, times the star's denominator. The last is 0.</summary>
    public IReadOnlyList<BigInteger[]> Points { get; }

    /// <exception cref="LimitException">There are too many vertices to list.</exception>
    public static VertexSet Of(KleeneStar star, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= ComputeOptions.Default;
        var blocks = Simplification.Blocks(star);
        var bits = star.Numerators.Max(entry => entry.GetBitLength());
        var most = options.Unlimited ? Array.MaxLength : MaxCoordinates / star.Size / (bits < 32 ? 1 : 3 + (bits / 128));

        // A walk with few trees needs no count beforehand; any other is counted first, which takes no memory.
        if (WalkSize.Maximal(blocks.Sum(block => block.Dimension)) > most
            && CountOf(blocks, most, options, cancellation) > most)
        {
            throw new LimitException(
                $"the polytrope has over {most} vertices, which is the limit for a list of points this long" +
                (options.Unlimited ? "" : "; --unlimited (ComputeOptions.Unlimited) lists them anyway"));
        }

        var free = Simplification.FreeNodes(star);
        var components = new BiconnectedComponents(star.Size, Simplification.Irredundant(star, free), free[0]).Components;
        List<BigInteger[]> points = [new BigInteger[star.Size]];
        var placed = new HashSet<int> { free[0] };

        // A block is found after all that hang from it, so in reverse each meets those before it in one node.
        for (var k = blocks.Count - 1; k >= 0; k--)
        {
            var joint = Array.FindIndex(components[k], placed.Contains);
            points = Product(star, points, new VertexWalk(blocks[k]), components[k], joint, cancellation);
            placed.UnionWith(components[k]);
        }

        PlaceMergedNodes(star, free, points);
        points.Sort(new SequenceComparer<BigInteger>());
        return new VertexSet(star, points);
    }

    /// <summary>The number of vertices, which are not kept.</summary>
    /// <exception cref="LimitException">The estimated work is past the limit.</exception>
    public static BigInteger CountOf(KleeneStar star, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        CountOf(Simplification.Blocks(star), long.MaxValue, options ?? ComputeOptions.Default, cancellation);

    /// <summary>The estimated nanoseconds that counting the vertices takes.</summary>
    public static double Cost(KleeneStar star) => Simplification.Blocks(star)
        .Sum(block => block.NodeCount > PerturbedGraph.MaxNodes ? double.PositiveInfinity : new VertexWalk(block).Cost);

    /// <summary>Whether a vertex has <c>y_tail − y_head = c_tail,head</c>.</summary>
    public bool IsTight(int vertex, int tail, int head) =>
        Points[vertex][tail] - Points[vertex][head] == _star.Numerators[(tail * _star.Size) + head];

    /// <summary>
    /// The star's arcs that are tight at a vertex, redundant ones included, as a set of bits <c>tail * n + head</c>.
    /// The diagonal is left out.
    /// </summary>
    public ulong[] TightArcs(int vertex)
    {
        var size = _star.Size;
        var words = new ulong[((size * size) + 63) / 64];
        for (var k = 0; k < size * size; k++)
        {
            if (k % (size + 1) != 0 && IsTight(vertex, k / size, k % size))
            {
                words[k >> 6] |= 1UL << k;
            }
        }

        return words;
    }

    /// <summary>The count, or some number above <paramref name="most"/> if the count is.</summary>
    private static BigInteger CountOf(List<Block> blocks, long most, ComputeOptions options, CancellationToken cancellation)
    {
        var walks = blocks.ConvertAll(block => new VertexWalk(block));
        VertexWalk.Admit(walks.Sum(walk => walk.Cost), options);
        var product = BigInteger.One;
        foreach (var walk in walks)
        {
            long count = 0;
            while (count <= most && walk.NextVertex(cancellation))
            {
                count++;
            }

            product *= count;
        }

        return product;
    }

    private static List<BigInteger[]> Product(
        KleeneStar star, List<BigInteger[]> points, VertexWalk walk, int[] nodes, int joint, CancellationToken cancellation)
    {
        var product = new List<BigInteger[]>();
        while (walk.NextVertex(cancellation))
        {
            // The block was translated so that its highest vertex is the origin.
            var y = walk.Coordinates();
            for (var i = 0; i < nodes.Length; i++)
            {
                y[i] += star.Numerators[(nodes[i] * star.Size) + nodes[^1]];
            }

            foreach (var point in points)
            {
                BigInteger[] extended = [.. point];
                var shift = point[nodes[joint]] - y[joint];
                for (var i = 0; i < nodes.Length; i++)
                {
                    extended[nodes[i]] = y[i] + shift;
                }

                product.Add(extended);
            }
        }

        return product;
    }

    /// <summary>Moves each point so that its last coordinate is 0, and fills in the nodes that are not free.</summary>
    private static void PlaceMergedNodes(KleeneStar star, int[] free, List<BigInteger[]> points)
    {
        var (size, c) = (star.Size, star.Numerators);
        var leaders = new int[size];
        for (var i = 0; i < size; i++)
        {
            leaders[i] = Array.Find(free, j => (c[(i * size) + j] + c[(j * size) + i]).IsZero);
        }

        // A leader is the last of its class, so it is read before it is moved.
        foreach (var y in points)
        {
            for (var i = 0; i < size; i++)
            {
                y[i] = y[leaders[i]] + c[(i * size) + leaders[i]] - y[size - 1];
            }
        }
    }
}
