namespace Polytropes.Cli;

/// <summary>Every command, in the order of the help text.</summary>
internal static class CommandTable
{
    public static Command[] All() => [.. SummaryCommands.All(), .. CountingCommands.All(), .. Others()];

    /// <summary>Looks at the most used commands first, so that a small job does not wait for the others.</summary>
    public static Command? Find(string name) =>
        Array.Find(CountingCommands.All(), command => command.Name == name)
        ?? Array.Find(All(), command => command.Name == name);

    private static Command[] Others() =>
    [
        .. GeometryCommands.All(),
        .. TypeCommands.All(),
        .. ConeCommands.All(),
        .. ToricCommands.All(),
        .. AlgebraCommands.All(),
        .. ExportCommands.All(),
        MergeCommand.Describe(),
        CompletionCommand.Describe(),
    ];
}
