namespace Polytropes.Benchmarks;

/// <summary>A standard system of equations, expanded and with powers written by <c>^</c>, as msolve needs.</summary>
internal sealed record PolynomialSystem(string Name, PolynomialRing Ring, Polynomial[] Equations)
{
    /// <summary>The system in msolve's format.</summary>
    public string Text => $"{string.Join(',', Ring.Variables)}\n{Ring.Characteristic}\n{Generators}\n";

    public string Generators => string.Join(",\n", Equations.AsEnumerable()).Replace(" ", "", StringComparison.Ordinal);

    /// <summary>The system with n + 1 variables and 2^n solutions.</summary>
    public static PolynomialSystem Katsura(int n, int characteristic)
    {
        var ring = RingOf(n + 1, characteristic);
        Polynomial X(int index) => Math.Abs(index) > n ? ring.Zero : ring.Variable(Math.Abs(index));
        Polynomial Sum(Func<int, Polynomial> term) => ring.Sum(Enumerable.Range(-n, (2 * n) + 1).Select(term));
        var quadrics = Enumerable.Range(0, n).Select(m => Sum(l => X(l) * X(m - l)) - X(m));
        return new($"katsura-{n}", ring, [Sum(X) - 1, .. quadrics]);
    }

    public static PolynomialSystem Cyclic(int n, int characteristic)
    {
        var ring = RingOf(n, characteristic);
        Polynomial Run(int start, int length) =>
            Enumerable.Range(start, length).Aggregate(ring.One, (product, index) => product * ring.Variable(index % n));
        var sums = Enumerable.Range(1, n - 1)
            .Select(length => ring.Sum(Enumerable.Range(0, n).Select(start => Run(start, length))));
        return new($"cyclic-{n}", ring, [.. sums, Run(0, n) - 1]);
    }

    private static PolynomialRing RingOf(int variables, int characteristic) =>
        new(Enumerable.Range(0, variables).Select(index => $"x{index}"), characteristic, TermOrder.Grevlex);
}
