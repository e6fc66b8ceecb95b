namespace Polytropes;

public sealed partial class Polytrope
{
    /// <summary>
    /// The quasi-polynomial that counts the lattice points of the t-th dilate, for t ≥ 1. Its period divides the common
    /// denominator of the vertices, so for a lattice polytrope it is the Ehrhart polynomial.
    /// </summary>
    /// <exception cref="EmptyPolytropeException">The polytrope is empty.</exception>
    /// <exception cref="LimitException">
    /// The denominator is over 10,000, or the estimated work is past the limit.
    /// </exception>
    public QuasiPolynomial EhrhartQuasiPolynomial(
        ComputeOptions? options = null, CancellationToken cancellation = default) =>
        QuasiPolynomialBy(
            (factor, each) => CountDilate(factor, each, cancellation), options ?? ComputeOptions.Default, cancellation);

    /// <summary>The quasi-polynomial, from some way to count a dilate.</summary>
    internal QuasiPolynomial QuasiPolynomialBy(
        Func<int, ComputeOptions, BigInteger> count, ComputeOptions options, CancellationToken cancellation)
    {
        var period = QuasiPolynomial.AdmitPeriod(Star.Denominator, options);
        if (period == 1)
        {
            return new QuasiPolynomial([EhrhartPolynomial(options, cancellation)]);
        }

        var counts = new BigInteger[period * (Dimension + 1)];
        LargestResiduePlan(period).Admit(options, counts.Length);
        var each = new ComputeOptions(1, null, options.Unlimited);
        long done = 0;
        Teamwork.For(counts.Length, options.Threads, k =>
        {
            counts[k] = count(k + 1, each);
            options.Progress?.Report(new ProgressReport("dilates", Interlocked.Increment(ref done), counts.Length));
        }, cancellation);
        return QuasiPolynomial.Interpolate(counts, period);
    }

    /// <summary>
    /// The plan for one of the dearest of the counts behind the quasi-polynomial: a large dilate that is no multiple of
    /// the period, unless that one has no lattice point.
    /// </summary>
    internal CountingPlan LargestResiduePlan(int period) =>
        new(LatticeDilate((period * (Dimension + 1)) - 1).Star ?? Star, BigInteger.One);
}
