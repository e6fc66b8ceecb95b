namespace Polytropes;

public sealed partial class Polytrope
{
    /// <summary>
    /// The normalized volume: d! times the Euclidean one, for the polytrope's own dimension d and relative to the
    /// lattice of its affine span. It is 1 for a point and 0 for the empty polytrope.
    /// </summary>
    /// <exception cref="LimitException">The estimated work is past the limit.</exception>
    public Rational Volume(ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        if (_star is null)
        {
            return Rational.Zero;
        }

        var ehrhart = new CountingPlan(_star).Ehrhart(options ?? ComputeOptions.Default, cancellation);
        return Fraction.Create(ehrhart.Volume, BigInteger.Pow(_star.Denominator, ehrhart.Dimension));
    }

    /// <summary>The <see cref="Volume"/> divided by d!.</summary>
    /// <exception cref="LimitException">The estimated work is past the limit.</exception>
    public Rational EuclideanVolume(ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        var volume = Volume(options, cancellation);
        return Fraction.Create(volume.Numerator, volume.Denominator * SpecialNumbers.Factorial(Dimension));
    }

    /// <summary>The number of lattice points.</summary>
    /// <exception cref="LimitException">The estimated work is past the limit.</exception>
    public BigInteger Count(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        CountDilate(BigInteger.One, options, cancellation);

    /// <summary>
    /// The number of lattice points that meet the constraints once each bound is multiplied by a factor. For the
    /// factor 0 it is 1 if the polytrope is closed and not empty, and otherwise 0.
    /// </summary>
    /// <exception cref="InputException">The factor is negative.</exception>
    /// <exception cref="LimitException">The estimated work is past the limit.</exception>
    public BigInteger CountDilate(
        BigInteger factor, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        CheckDilation(factor);
        options ??= ComputeOptions.Default;
        var plan = PlanCount(factor);
        if (plan is not { Cost: > 1e8 } || factor <= Star.Denominator * (Dimension + 1))
        {
            return plan?.Count(options, cancellation) ?? BigInteger.Zero;
        }

        // The counts follow one polynomial on the factor's class modulo the denominator. With fractions or strict
        // bounds a large dilate has large bounds of its own, so d + 1 small ones may cost far less.
        var period = Star.Denominator;
        var steps = BigInteger.DivRem(factor - 1, period, out var rest);
        var counts = new BigInteger[Dimension + 1];
        var dearest = PlanCount(rest + 1 + (period * Dimension));
        if (dearest is null || dearest.Cost * counts.Length >= plan.Cost)
        {
            return plan.Count(options, cancellation);
        }

        dearest.Admit(options, counts.Length);
        for (var k = 0; k < counts.Length; k++)
        {
            counts[k] = PlanCount(rest + 1 + (period * k))?.Count(options, cancellation) ?? BigInteger.Zero;
        }

        return Polytropes.ScaledEhrhart.Interpolate(counts, first: 0).At(steps);
    }

    /// <summary>The polynomial in t that counts the lattice points of the t-th dilate, for t ≥ 1.</summary>
    /// <exception cref="EmptyPolytropeException">The polytrope is empty.</exception>
    /// <exception cref="InputException">A vertex is not a lattice point.</exception>
    /// <exception cref="LimitException">The estimated work is past the limit.</exception>
    public Polynomial EhrhartPolynomial(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        ScaledEhrhart(options ?? ComputeOptions.Default, cancellation).ToPolynomial();

    /// <summary>The numerator of Σ Ehr(k) t^k over (1 − t)^(d + 1), for the polytrope's own dimension d.</summary>
    /// <exception cref="EmptyPolytropeException">The polytrope is empty.</exception>
    /// <exception cref="InputException">A vertex is not a lattice point.</exception>
    /// <exception cref="LimitException">The estimated work is past the limit.</exception>
    public Polynomial HStarPolynomial(ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        var ehrhart = ScaledEhrhart(options ?? ComputeOptions.Default, cancellation);
        return ehrhart.ToPolynomial().ToHStar(ehrhart.Dimension);
    }

    internal static void CheckDilation(BigInteger factor)
    {
        if (factor.Sign < 0)
        {
            throw new InputException("a dilation factor cannot be negative");
        }
    }

    /// <summary>
    /// An integer star and a positive factor, such that the star's dilate has the same lattice points as this
    /// polytrope's dilate. The star is null if there are none.
    /// </summary>
    internal (KleeneStar? Star, BigInteger Dilation) LatticeDilate(BigInteger factor) =>
        _star is null ? (null, factor)
        : _star.Denominator.IsOne && !Matrix.HasStrictBound && !factor.IsZero ? (_star, factor)
        : (KleeneStar.Close((factor.IsZero ? Tightest : Matrix).LatticePart(factor)), BigInteger.One);

    /// <summary>The star, if every vertex is a lattice point.</summary>
    internal KleeneStar LatticeStar() => Star.Denominator.IsOne
        ? Star
        : throw new InputException(
            "a vertex is not a lattice point, so the counts follow a quasi-polynomial, and there is no Ehrhart or " +
            $"h*-polynomial; the dilate by {Star.Denominator} has them");

    /// <summary>The plan for a dilate's count, or null if it has no lattice point.</summary>
    private CountingPlan? PlanCount(BigInteger factor) =>
        LatticeDilate(factor) is ({ } star, var dilation) ? new CountingPlan(star, dilation) : null;

    private ScaledEhrhart ScaledEhrhart(ComputeOptions options, CancellationToken cancellation)
    {
        var plan = new CountingPlan(LatticeStar());
        if (!Matrix.HasStrictBound)
        {
            return plan.Ehrhart(options, cancellation);
        }

        // Strict bounds remove whole faces, which are lattice polytopes, so the counts still follow a polynomial.
        var counts = new BigInteger[Dimension + 1];
        plan.Admit(options, counts.Length);
        for (var k = 0; k < counts.Length; k++)
        {
            counts[k] = CountDilate(k + 1, options, cancellation);
        }

        return Polytropes.ScaledEhrhart.Interpolate(counts);
    }
}
