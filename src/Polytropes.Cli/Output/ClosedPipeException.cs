namespace Polytropes.Cli;

/// <summary>Whoever was reading the output has stopped, as <c>head</c> does.</summary>
internal sealed class ClosedPipeException() : IOException("the output was closed");
