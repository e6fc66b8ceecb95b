using System.CommandLine;
using System.Diagnostics;
using Polytropes.Benchmarks;

var known = typeof(ISuite).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISuite)))
    .Select(type => (ISuite)Activator.CreateInstance(type)!)
    .OrderBy(suite => suite.Name, StringComparer.Ordinal)
    .ToArray();

var names = new Argument<string[]>("SUITE")
{
    Description = string.Concat(known.Select(suite => $"{suite.Name}: {suite.Summary}\n")) + "Default: all of them",
    HelpName = "SUITE",
};
names.AcceptOnlyFromAmong([.. known.Select(suite => suite.Name)]);
var cap = new Option<double>("--cap")
{
    Description = "Seconds after which a peer's run is stopped (in `sparse`, a quarter of it)",
    DefaultValueFactory = _ => 20,
};
cap.Validators.Add(result =>
{
    if (result.Tokens is [var token] && !(double.TryParse(token.Value, out var value) && value is > 0 and < 1e6))
    {
        result.AddError("--cap takes a positive number of seconds, below a million.");
    }
});
var quick = new Option<bool>("--quick") { Description = "Small sizes, to see that everything runs" };
var seed = new Option<int>("--seed") { Description = "Seed of the random inputs", DefaultValueFactory = _ => 1 };
var program = new Option<string>("--program")
{
    Description = "The program to measure",
    DefaultValueFactory = _ => "artifacts/polytropes/polytropes",
};

var command = new RootCommand("Measures polytropes beside its peers and prints Markdown tables.")
{
    names, cap, quick, seed, program,
};
command.SetAction(parsed =>
{
    var chosen = parsed.GetValue(names) is { Length: > 0 } asked
        ? asked.Select(name => known.Single(suite => suite.Name == name))
        : known;
    using var testbed = new Testbed(
        Path.GetFullPath(parsed.GetRequiredValue(program)),
        Path.GetFullPath("artifacts/native/polytropes"),
        parsed.GetValue(cap),
        parsed.GetValue(seed),
        parsed.GetValue(quick));
    Console.WriteLine($"Command: `scripts/benchmark {string.Join(' ', args)}`. Machine: {Hardware.Describe()}.\n");
    foreach (var suite in chosen)
    {
        Console.WriteLine($"## {suite.Name}: {suite.Summary}\n");
        var clock = Stopwatch.StartNew();
        suite.Run(testbed);
        Console.Error.WriteLine($"{suite.Name} took {clock.Elapsed.TotalSeconds:F0} s");
    }

    return testbed.Conclude();
});
return command.Parse(args).Invoke();
