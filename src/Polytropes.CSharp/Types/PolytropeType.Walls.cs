namespace Polytropes;

public sealed partial class PolytropeType
{
    private const int MaxRepresentedSize = 10;

    private const int MaxWalledSize = 7;

    /// <summary>
    /// A star of this type whose entries are small integers, none negative. Equal types give the same star. It comes
    /// from a linear program, and need not be the smallest there is.
    /// </summary>
    /// <exception cref="LimitException">There are over 10 rows, or over 12 if the work is unlimited.</exception>
    public KleeneStar Representative(ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        Admit("a small representative", MaxRepresentedSize, options);
        return SmallStar.Of(Matchings.Of(Star), cancellation);
    }

    /// <summary>The facets of the type's cone, each with the type on it and the neighbour across it.</summary>
    /// <exception cref="LimitException">There are over 7 rows, or over 12 if the work is unlimited.</exception>
    public IReadOnlyList<TypeWall> Walls(ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        Admit("the list of walls", MaxWalledSize, options);
        return TypeWall.Of(Star, options, cancellation).AsReadOnly();
    }

    private void Admit(string work, int most, ComputeOptions? options)
    {
        if (Size > most && options?.Unlimited != true)
        {
            throw new LimitException(
                $"{work} needs a type of at most {most} rows, and this one has {Size}; --unlimited " +
                $"(ComputeOptions.Unlimited) raises that to {DisjointPairs.MaxSize}");
        }
    }
}
