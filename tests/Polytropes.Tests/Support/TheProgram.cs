using System.Text;
using Polytropes.Cli;

namespace Polytropes.Tests;

/// <summary>Runs <c>polytropes</c> inside the test process.</summary>
internal static class TheProgram
{
    /// <summary>Runs a command line whose words are parted by spaces, with this text as standard input.</summary>
    public static Outcome Run(string commandLine, string input = "") =>
        Run(commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries), Encoding.UTF8.GetBytes(input));

    public static Outcome Run(string[] arguments, byte[] input)
    {
        using MemoryStream output = new(), error = new();
        var status = Program.Run(arguments, new Terminal(() => new Pipe(input), output, error));
        return new Outcome(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    private sealed class Pipe(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;
    }
}
