namespace Polytropes.Tests;

/// <summary>The F# core as a C# caller writes it: no casts, wrappers or F# types.</summary>
public class FromCSharpTests
{
    private static readonly PolynomialRing Ring = new("x", "y");
    private static readonly Polynomial X = Ring.Variable("x");
    private static readonly Polynomial Y = Ring.Variable(1);

    [Fact]
    public void PolynomialsHaveOperatorsAndValueEquality()
    {
        var f = (X.Pow(2) / 2) - (3 * Y) + BigInteger.One + new Rational(2, 4);
        Assert.True(f == Ring.Parse("x^2/2 - 3*y + 1.5") && f != -f);
        Assert.Equal(-1, f.Evaluate(1, 1));
        Assert.Equal(new Rational(1, 2), f.Evaluate(1, new Rational(1, 2)));
        Assert.Equal([2, 0], f.LeadingTerm.Monomial.Exponents);
        Assert.Equal("1/2*x^2 - 9/2", f.Substitute("y", 2).ToString());
    }

    [Fact]
    public void OneIdealServesManyThreads()
    {
        var ideal = new Ideal((X * X) - Y, (Y * Y) - 1);
        var forms = Enumerable.Range(0, 64).AsParallel().AsOrdered().Select(k => ideal.Reduce(X.Pow(k)));
        Polynomial[] cycle = [Ring.One, X, Y, X * Y];
        Assert.Equal(Enumerable.Range(0, 64).Select(k => cycle[k % 4]), forms);
    }

    [Fact]
    public void NoFSharpTypeShowsInThePublicSurface()
    {
        var types = typeof(Polynomial).Assembly.GetExportedTypes()
            .SelectMany(type => type.GetMethods())
            .SelectMany(method => method.GetParameters().Append(method.ReturnParameter))
            .Select(parameter => parameter.ParameterType.ToString());
        Assert.DoesNotContain(types, name => name.Contains("Microsoft.FSharp", StringComparison.Ordinal));
    }
}
