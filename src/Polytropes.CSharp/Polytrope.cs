namespace Polytropes;

/// <summary>
/// The polytope <c>{ y : y_i − y_j ≤ c_ij, y_n = 0 }</c> of an n×n matrix c. It is bounded, and may be empty or of
/// lower dimension. The matrix need not be closed under shortest paths.
/// </summary>
public sealed partial class Polytrope
{
    private readonly KleeneStar? _star;

    /// <exception cref="UnboundedPolytropeException">Some difference has no upper bound.</exception>
    internal Polytrope(BoundMatrix matrix)
    {
        Matrix = matrix;
        _star = KleeneStar.Close(matrix);
        if ((_star is null || matrix.HasStrictBound) && NegativeCycle.Find(matrix) is { } cycle)
        {
            _star = null;
            Contradiction = cycle;
        }
        else if (!_star!.IsBounded)
        {
            throw new UnboundedPolytropeException(UnboundedDifference(matrix, _star));
        }
    }

    /// <summary>The polytrope of a bounded star.</summary>
    internal Polytrope(KleeneStar star, string[]? names = null)
    {
        Matrix = star.ToMatrix(names);
        _star = star;
    }

    /// <summary>The number of rows of the matrix, n. Points have n − 1 coordinates.</summary>
    public int Size => Matrix.Size;

    /// <summary>Whether the constraints contradict each other.</summary>
    public bool IsEmpty => _star is null;

    /// <summary>The dimension, at most n − 1, or −1 if the polytrope is empty.</summary>
    public int Dimension => _star is null ? -1 : Simplification.FreeNodes(_star).Length - 1;

    /// <summary>The tightest bounds, which determine the polytrope's closure.</summary>
    /// <exception cref="EmptyPolytropeException">The polytrope is empty.</exception>
    public KleeneStar Star => _star ?? throw new EmptyPolytropeException(Contradiction!);

    /// <summary>The type: the cone of the Gröbner fan that holds the star.</summary>
    /// <exception cref="EmptyPolytropeException">The polytrope is empty.</exception>
    public PolytropeType Type => field ??= new PolytropeType(Star);

    /// <summary>The constraints as they were given.</summary>
    internal BoundMatrix Matrix { get; }

    /// <summary>Why the polytrope is empty, or null if it is not.</summary>
    internal NegativeCycle? Contradiction { get; }

    /// <summary>The polytrope whose matrix has these entries off the diagonal, row by row.</summary>
    /// <exception cref="UnboundedPolytropeException">Some difference has no upper bound.</exception>
    /// <exception cref="InputException">The number of weights is not n(n − 1).</exception>
    public static Polytrope FromWeights(params Bound[] weights) => new(BoundMatrix.FromWeights(weights));

    /// <inheritdoc cref="FromWeights(Bound[])"/>
    public static Polytrope FromWeights(IEnumerable<int> weights) => FromWeights([.. weights.Select(w => (Bound)w)]);

    /// <summary>The polytrope of a square matrix, given by its rows.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="names">
    /// A different name for each row, to be used in errors and pictures. Only the last may be empty.
    /// </param>
    /// <exception cref="UnboundedPolytropeException">Some difference has no upper bound.</exception>
    /// <exception cref="InputException">The matrix is not square, or the names do not fit it.</exception>
    public static Polytrope FromMatrix(IEnumerable<IEnumerable<Bound>> rows, IEnumerable<string>? names = null) =>
        new(BoundMatrix.FromRows(rows, names));

    /// <summary>The polytrope of a square matrix of integers, given by its rows: arrays, lists or sequences.</summary>
    /// <inheritdoc cref="FromMatrix(IEnumerable{IEnumerable{Bound}}, IEnumerable{string})"/>
    public static Polytrope FromMatrix<TRow>(IEnumerable<TRow> rows, IEnumerable<string>? names = null)
        where TRow : IEnumerable<int> => FromMatrix(rows.Select(row => row.Select(entry => (Bound)entry)), names);

    /// <summary>The polytrope of a Kleene star.</summary>
    /// <exception cref="UnboundedPolytropeException">An entry is infinite.</exception>
    public static Polytrope FromStar(KleeneStar star)
    {
        ArgumentNullException.ThrowIfNull(star);
        return star.IsBounded ? new Polytrope(star) : new Polytrope(star.ToMatrix());
    }

    /// <summary>
    /// The weight vector as it was given, such as <c>{3, 2, 3, 4, 5, 6}</c>, or the whole matrix if its diagonal makes
    /// the polytrope empty.
    /// </summary>
    public override string ToString() => Matrix.ToString();

    /// <summary>If every node is bounded against the last one, all differences are; so one of those is named.</summary>
    private static string UnboundedDifference(BoundMatrix matrix, KleeneStar star)
    {
        var last = star.Size - 1;
        var node = Enumerable.Range(0, last).First(i => star[i, last].IsInfinite || star[last, i].IsInfinite);
        return star[node, last].IsInfinite ? matrix.Difference(node, last) : matrix.Difference(last, node);
    }
}
