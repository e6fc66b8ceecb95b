namespace Polytropes.Cli;

internal static class FileFault
{
    /// <summary>Why a file could not be used, without the path that .NET repeats in its messages.</summary>
    public static string Describe(Exception error, string path) => error switch
    {
        _ when Directory.Exists(path) => "it is a folder",
        FileNotFoundException or ArgumentException and not ArgumentOutOfRangeException => "no such file",
        ArgumentOutOfRangeException => "file too large",
        DirectoryNotFoundException => "no such folder",
        UnauthorizedAccessException => "permission denied",
        _ => error.Message.Split(" : '")[0],
    };
}
