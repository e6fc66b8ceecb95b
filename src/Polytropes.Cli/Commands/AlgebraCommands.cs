namespace Polytropes.Cli;

internal static class AlgebraCommands
{
    public static Command[] All() => [];
}
