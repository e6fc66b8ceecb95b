namespace Polytropes.Cli;

internal static class ConeCommands
{
    public static Command[] All() => [];
}
