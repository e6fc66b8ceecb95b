namespace Polytropes;

/// <summary>A star lies outside the closed cone on which a type's polynomials hold.</summary>
public sealed class OutsideConeException : InputException
{
    internal OutsideConeException(ConeRelation wall, ConeRelation broken)
        : base($"the star is outside the type's cone: it has crossed the wall {wall}, and has {broken}") => Wall = wall;

    /// <summary>
    /// The cone's relation that breaks first on the straight way from the type's own star to this one.
    /// </summary>
    public ConeRelation Wall { get; }
}
