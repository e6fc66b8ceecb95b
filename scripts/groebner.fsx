// The algebra library from F# Interactive: run scripts/build once, then
//     dotnet fsi scripts/groebner.fsx [FILE]
// FILE is an ideal in msolve's format. Without one, the ideal is that of the twisted cubic.

#load "Polytropes.fsx"

open System.IO
open Polytropes.Algebra

let twistedCubic () =
    let ring = PolynomialRing("x", "y", "z")
    let x, y, z = ring.Variable "x", ring.Variable "y", ring.Variable "z"
    Ideal(y - x ** 2, z - x ** 3)

let ideal =
    match fsi.CommandLineArgs with
    | [| _; file |] -> Ideal.Parse(File.ReadAllText file)
    | _ -> twistedCubic ()

let first = ideal.Ring.Variables[0]
let series = ideal.LeadingIdeal().HilbertSeries()

printfn "%O in %O" ideal ideal.Ring
printfn "has the reduced basis\n%O" (ideal.Basis())
printfn "and dimension %d and degree %O." series.Dimension series.Degree
printfn "Eliminating %s leaves %O." first (ideal.Eliminate [ first ])
