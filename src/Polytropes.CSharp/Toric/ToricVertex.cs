namespace Polytropes;

/// <summary>A vertex of a smooth polytope, with the minimal prime of M that stands for it.</summary>
public sealed class ToricVertex
{
    internal ToricVertex(MonomialIdeal prime, Rational[] point) => (Prime, Point) = (prime, Array.AsReadOnly(point));

    /// <summary>The ideal of the variables whose facets do not hold the vertex.</summary>
    public MonomialIdeal Prime { get; }

    /// <summary>The coordinates y_1, …, y_d.</summary>
    public IReadOnlyList<Rational> Point { get; }

    /// <summary>The point, such as <c>(-5, -6)</c>.</summary>
    public override string ToString() => $"({string.Join(", ", Point.Select(Fraction.Format))})";
}
