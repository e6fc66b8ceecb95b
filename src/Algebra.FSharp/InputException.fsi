namespace Polytropes.Algebra

open System
open System.Runtime.InteropServices

/// Input that cannot be answered: what is wrong and, where it came from text, the place.
type InputException =
    inherit Exception

    /// <param name="cause">What is wrong, as one line that starts in lower case.</param>
    /// <param name="line">The line, counted from 1, or 0 if there is none.</param>
    /// <param name="column">The column, counted from 1, or 0 if there is none.</param>
    new:
        cause: string *
        [<Optional; DefaultParameterValue(0)>] line: int *
        [<Optional; DefaultParameterValue(0)>] column: int ->
            InputException

    /// What is wrong, without the place.
    member Cause: string

    /// The line, counted from 1, or 0 if there is none.
    member Line: int

    /// The column, counted from 1, or 0 if there is none.
    member Column: int

/// Input that is well formed but past a stated limit of size or work.
[<Sealed>]
type LimitException =
    inherit InputException

    /// <param name="cause">The size that was asked for, the limit, and how to lift it if it can be lifted.</param>
    /// <param name="line">The line, counted from 1, or 0 if there is none.</param>
    /// <param name="column">The column, counted from 1, or 0 if there is none.</param>
    new:
        cause: string *
        [<Optional; DefaultParameterValue(0)>] line: int *
        [<Optional; DefaultParameterValue(0)>] column: int ->
            LimitException
