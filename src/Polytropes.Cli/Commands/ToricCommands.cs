namespace Polytropes.Cli;

internal static class ToricCommands
{
    public static Command[] All() => [];

    /// <summary>What --method groebner answers: a polynomial, or for a numeric volume a normalized constant.</summary>
    public static Polynomial Compute(Polytrope polytrope, Quantity quantity, bool multivariate, Answer answer) =>
        throw new UsageException("--method groebner is not built yet");
}
