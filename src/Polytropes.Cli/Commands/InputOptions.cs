namespace Polytropes.Cli;

/// <summary>The options that say how to read a file of polytropes.</summary>
internal static class InputOptions
{
    public static Option[] All => [];

    /// <summary>The entries of an open file, read as they are asked for. The stream stays open.</summary>
    public static IEnumerable<InputEntry> Entries(Invocation invocation, Stream input) => PolytropeReader.Entries(input);
}
