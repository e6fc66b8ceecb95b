namespace Polytropes;

/// <summary>Z3 gave no answer: it is not installed, it ran out of time, or it said <c>unknown</c>.</summary>
public sealed class SolverException : Exception
{
    internal SolverException(string message, bool isMissing = false)
        : base(message) => IsMissing = isMissing;

    /// <summary>Whether Z3 could not be started, so that no other question would fare better.</summary>
    public bool IsMissing { get; }

    internal static SolverException Disagreement() => new("Z3 failed: its answer does not stand up to substitution");
}
