namespace Polytropes;

public sealed partial class Polytrope : IEquatable<Polytrope>
{
    /// <summary>
    /// The name of each of the n nodes: the user's, or <c>y1</c>, <c>y2</c>, … An origin that the constraints never
    /// mention, as in <c>2 ≤ x ≤ 9</c>, has the empty name.
    /// </summary>
    public IReadOnlyList<string> Names => [.. Enumerable.Range(0, Size).Select(Matrix.Name)];

    /// <summary>
    /// The star, with a bound marked strict if no point attains it. Two polytropes that are not empty have the same
    /// points exactly when they have the same such matrix.
    /// </summary>
    internal BoundMatrix Tightest => field ??= MarkStrict();

    /// <summary>Whether two polytropes have the same size and the same points.</summary>
    public static bool operator ==(Polytrope? left, Polytrope? right) => Equals(left, right);

    /// <summary>Whether two polytropes differ in size or in some point.</summary>
    public static bool operator !=(Polytrope? left, Polytrope? right) => !Equals(left, right);

    /// <summary>The vertices of the closure, with n − 1 coordinates, in lexicographic order.</summary>
    /// <exception cref="LimitException">There are too many to list.</exception>
    public IReadOnlyList<Point> Vertices(ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        var points = _star is null ? [] : VertexSet.Of(_star, options, cancellation).Points;
        return [.. points.Select(y => new Point(y, Star.Denominator, Size - 1))];
    }

    /// <summary>
    /// The fewest points whose tropical hull is the closure: the star's distinct columns, or for max-plus its negated
    /// rows. Each has all n coordinates, and the last is 0.
    /// </summary>
    public IReadOnlyList<Point> TropicalVertices(Semiring semiring = Semiring.MinPlus)
    {
        var sign = semiring.Sign();
        if (_star is null)
        {
            return [];
        }

        var c = _star.Numerators;
        BigInteger Entry(int i, int j) => sign < 0 ? -c[(j * Size) + i] : c[(i * Size) + j];
        return
        [
            .. Simplification.FreeNodes(_star).Select(j => new Point(
                [.. Enumerable.Range(0, Size).Select(i => Entry(i, j) - Entry(Size - 1, j))], _star.Denominator, Size)),
        ];
    }

    /// <summary>
    /// The facets of the closure within its affine span, row by row. Of nodes that differ by a constant, only the last
    /// appears.
    /// </summary>
    public IReadOnlyList<Facet> Facets()
    {
        var needed = _star is null ? [] : Simplification.Irredundant(_star, Simplification.FreeNodes(_star));
        var arcs = Enumerable.Range(0, needed.Length).Where(k => needed[k]);
        return [.. arcs.Select(k => new Facet(Tightest, k / Size, k % Size))];
    }

    /// <summary>
    /// The number of faces of the closure in each dimension from 0 to its own. The last entry, 1, counts the polytrope
    /// itself; the empty polytrope has no entries.
    /// </summary>
    /// <exception cref="LimitException">The work is past the limit.</exception>
    public IReadOnlyList<BigInteger> FVector(
        ComputeOptions? options = null, CancellationToken cancellation = default) =>
        _star is null ? [] : FaceCounts.Of(_star, options, cancellation);

    /// <summary>Whether a point meets every constraint. It has all n coordinates, or n − 1 if the last is 0.</summary>
    /// <exception cref="InputException">The point has another number of coordinates.</exception>
    public bool Contains(Point point)
    {
        ArgumentNullException.ThrowIfNull(point);
        var y = point.Homogeneous(Size);
        return Matrix.Entries.Select((bound, k) =>
            Implies(Bound.Fraction(y[k / Size] - y[k % Size], point.Denominator), bound)).All(met => met);
    }

    /// <summary>Whether every point of another polytrope lies in this one.</summary>
    /// <exception cref="InputException">The two have different sizes or different names.</exception>
    public bool Contains(Polytrope other)
    {
        CheckSameNodes(other);
        return other.IsEmpty || other.Tightest.Entries.Zip(Matrix.Entries, Implies).All(met => met);
    }

    /// <summary>The points that lie in both polytropes. There may be none.</summary>
    /// <exception cref="InputException">The two have different sizes or different names.</exception>
    public Polytrope Intersect(Polytrope other)
    {
        CheckSameNodes(other);
        var entries = Matrix.Entries.Zip(other.Matrix.Entries, (mine, theirs) => Implies(mine, theirs) ? mine : theirs);
        return new Polytrope(new BoundMatrix(Size, [.. entries], Matrix.Names ?? other.Matrix.Names));
    }

    /// <summary>The polytrope moved by a vector with all n coordinates, or n − 1 if the last is 0.</summary>
    /// <exception cref="InputException">The vector has another number of coordinates.</exception>
    public Polytrope Translate(Point vector)
    {
        ArgumentNullException.ThrowIfNull(vector);
        var y = vector.Homogeneous(Size);
        return WithEntries(
            (i, j) => Change(Matrix[i, j], value => value + new Rational(y[i] - y[j], vector.Denominator)));
    }

    /// <summary>
    /// The polytrope with every bound multiplied by a factor. A negative factor reflects it as well. The factor 0
    /// leaves the origin, unless the polytrope is empty or not closed.
    /// </summary>
    public Polytrope Dilate(Rational factor)
    {
        factor = Fraction.Canonical(factor);
        if (IsEmpty && factor.IsZero)
        {
            return this;
        }

        // The factor 0 would turn even a strict bound that cuts off nothing into 0 < 0.
        var matrix = factor.IsZero ? Tightest : Matrix;
        return WithEntries((i, j) =>
            Change(factor.Sign < 0 ? matrix[j, i] : matrix[i, j], value => value * Rational.Abs(factor)));
    }

    /// <inheritdoc cref="Dilate(Rational)"/>
    public Polytrope Dilate(int factor) => Dilate(new Rational(factor));

    /// <summary>
    /// The lattice points in lexicographic order. They are found as they are asked for, in constant memory.
    /// </summary>
    public IEnumerable<Point> LatticePoints()
    {
        if (LatticeDilate(BigInteger.One).Star is not { } star)
        {
            yield break;
        }

        for (var walk = new LatticeWalk(star); walk.MoveNext();)
        {
            yield return new Point([.. walk.Current], BigInteger.One, Size - 1);
        }
    }

    /// <summary>
    /// An endless sequence of independent and exactly uniform lattice points. The same seed gives the same sequence.
    /// </summary>
    /// <exception cref="InputException">There is no lattice point.</exception>
    /// <exception cref="LimitException">While the sequence is read: a draw takes more work than the limit.</exception>
    public IEnumerable<Point> Sample(
        long seed, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        var star = LatticeDilate(BigInteger.One).Star ?? throw (IsEmpty
            ? new EmptyPolytropeException(Contradiction!)
            : new InputException("the polytrope has no lattice point"));
        return LatticeSampler.Points(star, seed, options ?? ComputeOptions.Default, cancellation);
    }

    /// <summary>Whether the two have the same size and the same points, however they were given or named.</summary>
    public bool Equals(Polytrope? other) =>
        other is not null && Size == other.Size && Equals(_star, other._star)
        && (IsEmpty || Tightest.Entries.AsSpan().SequenceEqual(other.Tightest.Entries));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Polytrope);

    /// <inheritdoc/>
    public override int GetHashCode() => _star?.GetHashCode() ?? Size;

    /// <summary>The polytrope with a given entry in each row and column.</summary>
    internal static Polytrope Of(int size, Func<int, int, Bound> entry, string[]? names = null)
    {
        BoundMatrix.CheckSize(size);
        var entries = Enumerable.Range(0, size * size).Select(k => entry(k / size, k % size));
        return new Polytrope(new BoundMatrix(size, [.. entries], names));
    }

    /// <summary>Whether every number that meets the first bound meets the second.</summary>
    internal static bool Implies(Bound first, Bound second)
    {
        if (first.IsInfinite || second.IsInfinite)
        {
            return second.IsInfinite;
        }

        var order = BigInteger.Compare(first.Numerator * second.Denominator, second.Numerator * first.Denominator);
        return order < 0 || (order == 0 && (first.IsStrict || !second.IsStrict));
    }

    private static Bound Change(Bound bound, Func<Rational, Rational> change) =>
        bound.IsInfinite ? bound : bound.IsStrict ? Bound.Below(change(bound.Value)) : change(bound.Value);

    private Polytrope WithEntries(Func<int, int, Bound> entry) => Of(Size, entry, Matrix.Names);

    private void CheckSameNodes(Polytrope other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.Size != Size)
        {
            throw new InputException($"one polytrope has {Size} nodes and the other has {other.Size}");
        }

        if (Matrix.Names is { } mine && other.Matrix.Names is { } theirs && !mine.SequenceEqual(theirs))
        {
            throw new InputException("the two polytropes do not have the same names in the same order");
        }
    }

    /// <summary>A bound is not attained if some shortest path holds a strict arc.</summary>
    private BoundMatrix MarkStrict()
    {
        var closed = Star.ToMatrix(Matrix.Names);
        if (!Matrix.HasStrictBound)
        {
            return closed;
        }

        // A strict bound is smaller by 1/n, which a path cannot add up to a whole unit.
        var weights = KleeneStar.Scale(Matrix, out _);
        for (var k = 0; k < weights.Length; k++)
        {
            weights[k] = (weights[k] * Size) - (Matrix.Entries[k].IsStrict ? 1 : 0);
        }

        ShortestPaths.TryClose(Size, weights, Array.ConvertAll(Matrix.Entries, bound => bound.IsInfinite));
        var entries = closed.Entries.Select((bound, k) => (weights[k] % Size).IsZero ? bound : Bound.Below(bound));
        return new BoundMatrix(Size, [.. entries], Matrix.Names);
    }
}
