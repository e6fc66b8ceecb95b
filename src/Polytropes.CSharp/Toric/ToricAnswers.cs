namespace Polytropes;

/// <summary>The answers of the fast route, found by the toric route instead.</summary>
internal static class ToricAnswers
{
    /// <summary>Up to this size a star is taken as it is, so that the check covers simplification too.</summary>
    private const int MaxUnsimplifiedSize = 5;

    /// <summary>A polynomial of the star's type.</summary>
    public static Polynomial OfType(
        KleeneStar star, Quantity quantity, ComputeOptions? options, CancellationToken cancellation)
    {
        var ring = ToricRoute.Of(star, options, cancellation).Cohomology;
        return quantity switch
        {
            Quantity.Volume => ring.VolumePolynomial(options, cancellation),
            Quantity.EuclideanVolume =>
                ring.VolumePolynomial(options, cancellation) / SpecialNumbers.Factorial(ring.Dimension),
            Quantity.Ehrhart => ring.EhrhartPolynomial(options, cancellation),
            _ => ring.HStarPolynomial(options, cancellation),
        };
    }

    /// <summary>
    /// A polynomial in t, which for a volume is constant. Only a volume may be asked of a star with fractions. In lower
    /// dimension the volume polynomial vanishes, but the Ehrhart polynomial still leads with the relative volume.
    /// </summary>
    public static Polynomial OfPolytrope(
        Polytrope polytrope, Quantity quantity, ComputeOptions? options, CancellationToken cancellation)
    {
        var dimension = polytrope.Dimension;
        if (quantity is Quantity.Volume or Quantity.EuclideanVolume)
        {
            var scaled = OfNumerators(polytrope.Star, options, cancellation);
            var volume = scaled.Ring.Constant(scaled.Coefficient(dimension))
                / BigInteger.Pow(polytrope.Star.Denominator, dimension);
            return quantity == Quantity.Volume ? volume * SpecialNumbers.Factorial(dimension) : volume;
        }

        // Strict bounds remove whole faces, so the counts still follow a polynomial, which d + 1 of them determine.
        var star = polytrope.LatticeStar();
        var ehrhart = polytrope.Matrix.HasStrictBound
            ? ScaledEhrhart.Interpolate(
                [.. Enumerable.Range(1, dimension + 1).Select(k => Count(polytrope, k, options, cancellation))])
                .ToPolynomial()
            : OfNumerators(star, options, cancellation);
        return quantity == Quantity.Ehrhart ? ehrhart : ehrhart.ToHStar(dimension);
    }

    /// <summary>The number of lattice points of a dilate.</summary>
    public static BigInteger Count(
        Polytrope polytrope, BigInteger factor, ComputeOptions? options, CancellationToken cancellation) =>
        polytrope.LatticeDilate(factor) is ({ } star, var dilation)
            ? OfNumerators(star, options, cancellation).Evaluate(dilation).Numerator
            : BigInteger.Zero;

    /// <summary>The Ehrhart polynomial of the lattice polytrope that a star's numerators give.</summary>
    private static Polynomial OfNumerators(KleeneStar star, ComputeOptions? options, CancellationToken cancellation) =>
        Factors(star)
            .Select(factor => ToricRoute.Of(factor, options, cancellation))
            .Select(route => route.ScaledEhrhartPolynomial(options, cancellation))
            .Aggregate(new PolynomialRing("t").One, (product, factor) => product * factor);

    private static IEnumerable<KleeneStar> Factors(KleeneStar star) => star.Size <= MaxUnsimplifiedSize
        ? [star]
        : Simplification.Blocks(star).Select(block => new KleeneStar(block.NodeCount, block.Closure, 1));
}
