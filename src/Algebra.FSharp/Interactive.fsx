// Makes F# Interactive show values as mathematics. It runs this file by itself on `#r "nuget: ..."`, because the
// package holds it as content/Polytropes.Algebra.fsx.
module PolytropesDisplay

open System
open System.Numerics

/// Text that is shown without quotes.
[<StructuredFormatDisplay("{Text}")>]
type Shown = { Text: string }

let private longest = 20_000

let private printsItself (kind: Type) : bool =
    kind.Assembly.GetName().Name.StartsWith("Polytropes.", StringComparison.Ordinal)
    && kind.GetMethod("ToString", Type.EmptyTypes).DeclaringType = kind

let private show (text: string) : obj =
    if text.Length > longest then
        { Text = text.Substring(0, longest) + " ..." }
    else
        { Text = text }

fsi.AddPrintTransformer(fun (value: obj) ->
    match value with
    | null -> null
    | :? Rationals.Rational as number -> show (number.CanonicalForm.ToString())
    | :? BigInteger as number -> show (number.ToString())
    | _ when printsItself (value.GetType()) -> show (value.ToString())
    | _ -> null)
