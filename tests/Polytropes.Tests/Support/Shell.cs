using System.Diagnostics;

namespace Polytropes.Tests;

/// <summary>Runs real processes.</summary>
internal static class Shell
{
    /// <summary>The root of the repository.</summary>
    public static string Root { get; } = FindRoot();

    /// <summary>Runs a bash script, with the program that scripts/build published first on PATH.</summary>
    public static Outcome Run(string script, string folder = null, int seconds = 300)
    {
        var start = new ProcessStartInfo("bash", ["-c", script]) { WorkingDirectory = folder ?? Root };
        start.Environment["PATH"] = $"{TheProgram.Folder}:{start.Environment["PATH"]}";
        return Run(start, [], seconds);
    }

    /// <summary>Runs a program with these bytes as its standard input.</summary>
    public static Outcome Run(ProcessStartInfo start, byte[] input, int seconds = 300)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            using var pipe = process.StandardInput.BaseStream;
            pipe.Write(input);
        }
        catch (IOException)
        {
            // A program that refuses its arguments does not read its input.
        }

        if (!process.WaitForExit(TimeSpan.FromSeconds(seconds)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"This hangs: {string.Join(' ', start.ArgumentList)}");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    public static bool IsOnPath(string program) =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Polytropes.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
