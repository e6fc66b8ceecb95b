namespace Polytropes.Cli;

internal static class ExitStatus
{
    public const int Answered = 0;
    public const int ClaimIsFalse = 1;
    public const int BadInput = 2;

    /// <summary>What a shell reports for any program whose reader has gone: 128 + SIGPIPE.</summary>
    public const int ClosedPipe = 141;
}
