namespace Polytropes.Algebra

open System
open System.Runtime.InteropServices

/// How far a long call has come.
[<Sealed>]
type ProgressReport =
    /// A report that `completed` units of a stage are done, out of `total` (0 if unknown).
    new: stage: string * completed: int64 * total: int64 -> ProgressReport

    /// What is being counted, such as "vertices".
    member Stage: string

    /// The units done so far.
    member Completed: int64

    /// The units expected, which may be an estimate, or 0 if unknown.
    member Total: int64

/// How a long call may use the machine. No option changes a result.
[<Sealed>]
type ComputeOptions =
    /// <param name="threads">The most threads to use, or 0 for one on each core.</param>
    /// <param name="progress">Receives reports, possibly from several threads.</param>
    /// <param name="unlimited">Starts work whose estimated size would otherwise be refused.</param>
    new:
        [<Optional; DefaultParameterValue(0)>] threads: int *
        [<Optional; DefaultParameterValue(null: IProgress<ProgressReport> | null)>] progress:
            IProgress<ProgressReport> | null *
        [<Optional; DefaultParameterValue(false)>] unlimited: bool ->
            ComputeOptions

    /// Every core, no progress reports, and the limits on work in force.
    static member Default: ComputeOptions

    /// The most threads to use; at least 1.
    member Threads: int

    /// Receives reports, possibly from several threads.
    member Progress: IProgress<ProgressReport> | null

    /// Whether work is started whatever its estimated size.
    member Unlimited: bool
