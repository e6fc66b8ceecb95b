// A tour of the library. Run it with: scripts/build && dotnet fsi scripts/tour.fsx
#load "Polytropes.fsx"

open Polytropes
open Polytropes.Algebra

let hexagon = Polytrope.FromMatrix [ [ 0; 3; 2 ]; [ 3; 0; 4 ]; [ 5; 6; 0 ] ]

printfn "The hexagon %O" hexagon
printfn "  volume     %O" (hexagon.Volume())
printfn "  points     %O" (hexagon.Count())
printfn "  Ehrhart    %O" (hexagon.EhrhartPolynomial())
printfn "  h*         %O" (hexagon.HStarPolynomial())
printfn "  vertices   %s" (hexagon.Vertices() |> Seq.map string |> String.concat " ")

// One polynomial serves every polytrope of a type.
let volume = hexagon.Type.VolumePolynomial()
let regular = KleeneStar.FromWeights(1, 1, 1, 1, 1, 1)

printfn "Its type's volume is %O" volume
printfn "  at %O: %O" regular (volume.Evaluate regular)
printfn "  by a12: %O" (volume.Derivative "a12")

// Constraints may have names, fractions and strict bounds.
let meeting =
    Polytrope.Parse "0 <= start <= 10, 2 <= finish - start <= 5, finish < 12"

printfn "A meeting has %O schedules, or %O in quarter hours" (meeting.Count()) (meeting.CountDilate 4)

let halved = Polytrope.Parse "{3/2, 1, 3/2, 2, 5/2, 3}"
printfn "Half the hexagon counts as %O" (halved.EhrhartQuasiPolynomial())

// The volume of an order polytope counts linear extensions: here those of a zigzag on 20 elements.
let zigzag =
    [ for i in 0..18 -> if i % 2 = 0 then struct (i, i + 1) else struct (i + 1, i) ]

printfn "A zigzag has %O linear extensions" (Families.OrderPolytope(20, zigzag).Volume())
printfn "There are %d maximal types in dimension 3" (TypeAtlas.Maximal 4).Count

// Polynomials are written with operators.
let ring = PolynomialRing("x", "y")
let x, y = ring.Variable "x", ring.Variable "y"

printfn "(x^2 + 3y)(x - y) = %O" ((x ** 2 + 3 * y) * (x - y))
