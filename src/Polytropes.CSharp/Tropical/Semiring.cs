namespace Polytropes;

/// <summary>The two conventions for tropical addition. Negating every coordinate turns one into the other.</summary>
public enum Semiring
{
    /// <summary>a ⊕ b = min(a, b).</summary>
    MinPlus,

    /// <summary>a ⊕ b = max(a, b).</summary>
    MaxPlus,
}
