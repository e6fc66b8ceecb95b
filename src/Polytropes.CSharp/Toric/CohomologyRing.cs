namespace Polytropes;

/// <summary>
/// The rational cohomology ring <c>Q[x] / (M + L)</c> of the toric variety of a smooth polytope, with one variable for
/// each inequality. It integrates classes by Algorithm 1 of Brandenburg, Elia and Zhang, after De Loera and Sturmfels.
/// </summary>
public sealed class CohomologyRing
{
    private readonly GroebnerBasis _basis;
    private readonly Polynomial _topMonomial;

    /// <summary>Steps 1 and 2 of the algorithm, which are the same for every class.</summary>
    internal CohomologyRing(
        MonomialIdeal m, Ideal l, PolynomialRing parameters, ComputeOptions? options, CancellationToken cancellation)
    {
        (StanleyReisnerIdeal, LinearIdeal, Parameters) = (m, l, parameters);
        var swept = SweptRing(l);
        Relations = new Ideal(swept, m.Generators.Concat(l.Generators).Select(swept.Convert));
        VertexClass = OneVertex(m);

        // No class of higher degree is ever reduced, and most of the work of a full basis lies beyond degree d.
        _basis = GroebnerBasis.ComputeUpToDegree(swept, Relations.Generators, Dimension, false, options, cancellation);
        var point = _basis.Reduce(swept.Convert(VertexClass), options, cancellation);
        Gamma = point.LeadingTerm.Coefficient;
        _topMonomial = point / Gamma;
    }

    /// <summary>The ring of the x, in which classes are written.</summary>
    public PolynomialRing Ring => StanleyReisnerIdeal.Ring;

    /// <summary>The ring of the right-hand sides of the inequalities, one for each x.</summary>
    public PolynomialRing Parameters { get; }

    /// <summary>The dimension d of the polytope, which is the degree of the classes that have an integral.</summary>
    public int Dimension => VertexClass.Degree;

    /// <summary>M: the products of variables whose facets do not meet.</summary>
    public MonomialIdeal StanleyReisnerIdeal { get; }

    /// <summary>L: the linear relations that the normals of the facets give.</summary>
    public Ideal LinearIdeal { get; }

    /// <summary>M + L, with the variables of <see cref="Ring"/> reordered to keep its basis small.</summary>
    public Ideal Relations { get; }

    /// <summary>The product of the variables of the facets at one vertex. Its integral is 1.</summary>
    public Polynomial VertexClass { get; }

    /// <summary>The only standard monomial of degree d, in the ring of <see cref="Relations"/>.</summary>
    public Monomial TopMonomial => _topMonomial.LeadingTerm.Monomial;

    /// <summary>γ: the normal form of <see cref="VertexClass"/> is γ times <see cref="TopMonomial"/>.</summary>
    public Rational Gamma { get; }

    /// <summary>The integral of a class of <see cref="Ring"/>. Only its terms of degree d count.</summary>
    /// <exception cref="InputException">The polynomial belongs to another ring.</exception>
    public Rational Integrate(
        Polynomial cohomologyClass, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(cohomologyClass);
        Ring.Check(cohomologyClass);
        var integral = Integrate(cohomologyClass, new PolynomialRing(), options, cancellation);
        return integral.Coefficient();
    }

    /// <summary>The integral of a class whose coefficients are polynomials in further variables.</summary>
    /// <param name="cohomologyClass">A polynomial in the variables of both rings, which are matched by name.</param>
    /// <param name="coefficients">The ring of the coefficients, and of the result.</param>
    /// <param name="options">How to use the machine.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A variable belongs to neither ring, or to both.</exception>
    public Polynomial Integrate(
        Polynomial cohomologyClass,
        PolynomialRing coefficients,
        ComputeOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(cohomologyClass);
        ArgumentNullException.ThrowIfNull(coefficients);
        var (ring, count) = (Relations.Ring, Ring.Variables.Count);
        var terms = new PolynomialRing([.. ring.Variables, .. coefficients.Variables]).Convert(cohomologyClass).Terms;

        // The basis does not involve the coefficients, so each of their monomials has a normal form of its own.
        var parts = terms
            .Where(term => term.Monomial.Exponents.Take(count).Sum() == Dimension)
            .GroupBy(term => coefficients.Term(1, [.. term.Monomial.Exponents.Skip(count)]))
            .ToArray();
        var classes = parts.Select(part =>
            ring.Sum(part.Select(term => ring.Term(term.Coefficient, [.. term.Monomial.Exponents.Take(count)]))));
        var forms = _basis.Reduce(classes, options, cancellation);
        int[] top = [.. TopMonomial.Exponents];
        var delta = coefficients.Sum(parts.Zip(forms, (part, form) => part.Key * form.Coefficient(top)));
        return delta / Gamma;
    }

    /// <summary>The normalized volume as a polynomial in the right-hand sides: the integral of q^d.</summary>
    /// <exception cref="LimitException">There are too many terms.</exception>
    public Polynomial VolumePolynomial(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Delta(options, cancellation) / Gamma;

    /// <summary>The number of lattice points as a polynomial in the right-hand sides, by the Todd operator.</summary>
    /// <exception cref="LimitException">There are too many terms.</exception>
    public Polynomial EhrhartPolynomial(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        (VolumePolynomial(options, cancellation) / SpecialNumbers.Factorial(Dimension)).Todd(cancellation);

    /// <summary>The h*-polynomial, in the right-hand sides and t.</summary>
    /// <exception cref="LimitException">There are too many terms.</exception>
    public Polynomial HStarPolynomial(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        EhrhartPolynomial(options, cancellation).ToMultivariateHStar(Dimension, "t", cancellation);

    /// <summary>The ring as a quotient.</summary>
    public override string ToString() => $"{Ring} / {Relations}";

    /// <summary>δ: the coefficient of the top monomial in the normal form of q^d, where q = Σ a_i x_i.</summary>
    internal Polynomial Delta(ComputeOptions? options, CancellationToken cancellation)
    {
        var places = Relations.Ring.Variables.Select(Ring.Signature.IndexOf).ToArray();
        options ??= ComputeOptions.Default;
        var delta = GenericPower.NormalForm(Relations, _basis, Dimension, options, cancellation);
        return new Polynomial(Parameters, Substitution.rename(Parameters.Signature, places, delta));
    }

    /// <summary>The Ehrhart polynomial in t of one polytope in the closure of this type.</summary>
    internal Polynomial EhrhartPolynomialAt(
        IEnumerable<BigInteger> bounds, ComputeOptions? options, CancellationToken cancellation)
    {
        var t = new PolynomialRing("t").Variable(0);
        return Dimension == 0
            ? t.Ring.One
            : EhrhartPolynomial(options, cancellation).Substitute([.. bounds.Select(bound => bound * t)]);
    }

    /// <summary>
    /// The variables by the descending value of one linear function on their normals, under grevlex. Any order gives
    /// the same integrals, but this one is several times faster from dimension 5 on.
    /// </summary>
    private static PolynomialRing SweptRing(Ideal l)
    {
        var names = l.Ring.Variables;
        var slopes = new BigInteger[names.Count];
        for (var k = 0; k < l.Generators.Count; k++)
        {
            var form = l.Generators[k].TermList;
            for (var term = 0; term < form.Count; term++)
            {
                slopes[form.Monomial(term)[0].Variable] += form.Numerator(term) << k;
            }
        }

        var order = Enumerable.Range(0, names.Count).OrderByDescending(i => slopes[i]);
        return new PolynomialRing([.. order.Select(i => names[i])]);
    }

    /// <summary>A maximal product of distinct variables outside M. The others generate a minimal prime.</summary>
    private static Polynomial OneVertex(MonomialIdeal m)
    {
        var product = m.Ring.One;
        for (var variable = m.Ring.Variables.Count - 1; variable >= 0; variable--)
        {
            var longer = product * m.Ring.Variable(variable);
            product = m.Contains(longer) ? product : longer;
        }

        return product;
    }
}
