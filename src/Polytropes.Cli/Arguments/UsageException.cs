namespace Polytropes.Cli;

/// <summary>A fault of the command line, as opposed to one at a place in an input file.</summary>
internal sealed class UsageException(string message) : Exception(message);
