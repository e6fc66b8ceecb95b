namespace Polytropes.Tests;

public class ScriptTests
{
    public static TheoryData<string> Scripts =>
    [
        .. Directory.GetFiles(Path.Combine(Shell.Root, "scripts"), "*.fsx")
            .Select(Path.GetFileNameWithoutExtension)
            .Where(name => name != "Polytropes"),
    ];

    [Theory]
    [MemberData(nameof(Scripts))]
    public void AScriptPrintsWhatIsExpected(string name)
    {
        var expected = File.ReadAllText(Path.Combine(Shell.Root, "tests/Polytropes.Tests/Scripts", name + ".expected"));
        Assert.Equal(expected.TrimEnd('\n'), Shell.Run($"dotnet fsi scripts/{name}.fsx").Answer());
    }
}
