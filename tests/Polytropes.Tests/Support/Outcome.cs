namespace Polytropes.Tests;

/// <summary>What a run of a program gave.</summary>
internal sealed record Outcome(int Status, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The output of a run that must have succeeded without a complaint, less its last line break.</summary>
    public string Answer()
    {
        Assert.True(Status == 0 && Error.Length == 0, $"status {Status}: {Error}");
        return Output.TrimEnd('\n');
    }
}
