namespace Polytropes.Tests;

/// <summary>A test that reads the reference data, and is skipped unless POLYTROPES_SHARED names their folder.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ReferenceFactAttribute : FactAttribute
{
    public ReferenceFactAttribute()
    {
        if (!Directory.Exists(Reference.Folder))
        {
            Skip = "POLYTROPES_SHARED does not name the folder of reference data.";
        }
    }
}
