namespace Polytropes;

/// <summary>Where a matrix lies with respect to a Gröbner cone.</summary>
public enum ConePosition
{
    /// <summary>In its interior: the cone is maximal, and the matrix is a Kleene star of that type.</summary>
    Open,

    /// <summary>In the closed cone but not in its interior. The type's polynomials still hold.</summary>
    Wall,

    /// <summary>Not in the closed cone.</summary>
    Outside,
}
