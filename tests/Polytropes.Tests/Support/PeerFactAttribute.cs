namespace Polytropes.Tests;

/// <summary>A test that runs another program, and is skipped unless that is on PATH.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class PeerFactAttribute : FactAttribute
{
    public PeerFactAttribute(string program)
    {
        Program = program;
        if (!Shell.IsOnPath(program))
        {
            Skip = $"{program} is not on PATH.";
        }
    }

    public string Program { get; }
}
