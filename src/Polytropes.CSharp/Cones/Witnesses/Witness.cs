namespace Polytropes;

/// <summary>A star that shows a central triangulation to be regular, or conditions that show it is not.</summary>
public sealed class Witness
{
    internal Witness(KleeneStar? star, ConeRelation[] conflict) =>
        (Star, Conflict) = (star, Array.AsReadOnly(conflict));

    /// <summary>
    /// A star with small positive integer entries and the given triangulation, or null if there is none.
    /// </summary>
    public KleeneStar? Star { get; }

    /// <summary>
    /// If there is no star, inequalities that one would have to meet and that cannot all hold, though any fewer can.
    /// Otherwise it is empty.
    /// </summary>
    public IReadOnlyList<ConeRelation> Conflict { get; }

    /// <summary>The weight vector, or <c>none</c> and then the conflicting conditions, one a line.</summary>
    public override string ToString() => Star?.ToString() ?? $"none\n{string.Join('\n', Conflict)}";
}
