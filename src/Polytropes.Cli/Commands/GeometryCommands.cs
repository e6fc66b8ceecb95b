namespace Polytropes.Cli;

internal static class GeometryCommands
{
    /// <summary>The options that volume, count and ehrhart take for tropical hulls.</summary>
    public static Option[] HullOptions => [];

    public static Command[] All() => [];

    /// <summary>Runs volume, count or ehrhart on a hull, or returns null if the options do not ask for one.</summary>
    public static int? RunOnHull(Invocation invocation) => null;

    /// <summary>What ehrhart prints for a polytrope with a vertex that is not a lattice point.</summary>
    public static void WriteQuasiPolynomial(Polytrope polytrope, Answer answer, bool latex) =>
        throw new InputException("the polytrope has a fractional vertex, so it has an Ehrhart quasi-polynomial, which is not built yet");
}
