namespace Polytropes;

/// <summary>A labelled type of polytropes: a cone of the Gröbner fan.</summary>
public sealed partial class PolytropeType
{
    internal PolytropeType(KleeneStar star) => Star = star;

    /// <summary>The bounded star that this type was taken from.</summary>
    internal KleeneStar Star { get; }
}
