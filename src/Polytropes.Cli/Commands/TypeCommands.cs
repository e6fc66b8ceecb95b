namespace Polytropes.Cli;

internal static class TypeCommands
{
    public static Command[] All() => [];
}
