using System.Reflection;
using Xunit.Sdk;

namespace Polytropes.Tests;

/// <summary>
/// A case of a theory for one way of reaching Z3. That of the program is skipped unless it is on PATH.
/// </summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class Z3RouteAttribute : DataAttribute
{
    public Z3RouteAttribute(string route)
    {
        Route = route;
        if (route == "program" && !Shell.IsOnPath("z3"))
        {
            Skip = "z3 is not on PATH.";
        }
    }

    public string Route { get; }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [[Route]];
}
