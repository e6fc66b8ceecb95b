namespace Polytropes.Cli;

internal static class ExportCommands
{
    public static Command[] All() => [];
}
