namespace Polytropes;

/// <summary>Puts the entries of a Kleene star into a polynomial in the a_ij.</summary>
public static class StarEvaluation
{
    /// <summary>
    /// The value of a polynomial in the a_ij at a star. It does not check that the star is of the right type.
    /// </summary>
    /// <exception cref="InputException">The star is unbounded, or its size is not that of the polynomial.</exception>
    public static Rational Evaluate(this Polynomial polynomial, KleeneStar star)
    {
        ArgumentNullException.ThrowIfNull(polynomial);
        return polynomial.Evaluate(Polytrope.FromStar(star).Star.Weights.Select(weight => weight.Value));
    }
}
