namespace Polytropes;

/// <summary>Where a matrix lies with respect to a Gröbner cone, and why.</summary>
public sealed class ConeVerdict
{
    internal ConeVerdict(ConePosition position, ConeRelation[] relations) =>
        (Position, Relations) = (position, Array.AsReadOnly(relations));

    /// <summary>In the open cone, on a wall, or outside.</summary>
    public ConePosition Position { get; }

    /// <summary>
    /// The relations that decide it, as they stand at the matrix: on a wall the tight ones, outside the broken ones,
    /// and in the open cone none.
    /// </summary>
    public IReadOnlyList<ConeRelation> Relations { get; }

    internal string Word => Position switch
    {
        ConePosition.Open => "open",
        ConePosition.Wall => "wall",
        _ => "outside",
    };

    /// <summary><c>open</c>, <c>wall a12 = a13 + a32</c> or <c>outside a12 &gt; a13 + a32</c>.</summary>
    public override string ToString() => Relations.Count == 0 ? Word : $"{Word} {string.Join(", ", Relations)}";
}
