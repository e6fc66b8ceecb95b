namespace Polytropes.Tests;

public class SmtLibTests
{
    [PeerFact("z3")]
    public void AnotherSolverRepeatsEachCheck()
    {
        using var scratch = new Scratch();
        var tied = scratch.Write("tied", "{3, 7, 3, 4, 5, 6}");
        var twisted = File.ReadAllText(Path.Combine(Shell.Root, "examples", "twisted-triangulation.txt"));
        var batch = "{3, 2, 3, 4, 5, 6}\n{3, 7, 3, 4, 5, 6}\n{3, inf, 3, 4, 5, 6}\n{-1/2, 1}";
        Assert.Equal("unsat sat sat unsat", Replay("check -", batch));
        Assert.Equal("sat", Replay($"check - --type {tied}", "{3, 2, 3, 4, 5, 6}"));
        Assert.Equal("unsat unsat unsat sat sat sat sat sat sat", Replay("walls -", "{3, 2, 3, 4, 5, 6}"));
        Assert.Equal("unsat", Replay("prove -", "assume -4 < s < 10\n{3 + s/2, 2, 3, 4, 5, 6}"));
        Assert.Equal("sat", Replay("prove -", "assume -4 < s <= 10\n{3 + s/2, 2, 3, 4, 5, 6}"));
        Assert.Equal("sat", Replay("prove -", "assume s > 9\n{3 + s, 2, 3, 4, 5, 6}"));
        Assert.Equal("sat", Replay("witness -", Triangulations.From(Triangulations.OfSquares(0)).ToString()));
        Assert.Equal("unsat", Replay("witness -", twisted));

        string Replay(string command, string input)
        {
            scratch.Write("query.smt2", TheProgram.Run($"cone {command} --format smtlib", input).Answer());
            return Shell.Run("z3 query.smt2", scratch.Folder).Answer().Replace('\n', ' ');
        }
    }
}
