namespace Polytropes.Algebra

open System
open System.Runtime.InteropServices

[<Sealed>]
type ProgressReport(stage: string, completed: int64, total: int64) =
    member _.Stage: string = stage
    member _.Completed: int64 = completed
    member _.Total: int64 = total

[<Sealed>]
type ComputeOptions
    (
        [<Optional; DefaultParameterValue(0)>] threads: int,
        [<Optional; DefaultParameterValue(null: IProgress<ProgressReport> | null)>] progress:
            IProgress<ProgressReport> | null,
        [<Optional; DefaultParameterValue(false)>] unlimited: bool
    ) =
    do ArgumentOutOfRangeException.ThrowIfNegative(threads, nameof threads)

    static member Default: ComputeOptions = ComputeOptions(0, null, false)
    member _.Threads: int = if threads = 0 then Environment.ProcessorCount else threads
    member _.Progress: IProgress<ProgressReport> | null = progress
    member _.Unlimited: bool = unlimited
