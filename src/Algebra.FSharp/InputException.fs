namespace Polytropes.Algebra

open System
open System.Runtime.InteropServices

type InputException
    (cause: string, [<Optional; DefaultParameterValue(0)>] line: int, [<Optional; DefaultParameterValue(0)>] column: int)
    =
    inherit
        Exception(
            if line = 0 then cause
            elif column = 0 then $"line {line}: {cause}"
            else $"line {line}, column {column}: {cause}"
        )

    member _.Cause: string = cause
    member _.Line: int = line
    member _.Column: int = column

[<Sealed>]
type LimitException
    (cause: string, [<Optional; DefaultParameterValue(0)>] line: int, [<Optional; DefaultParameterValue(0)>] column: int)
    =
    inherit InputException(cause, line, column)
