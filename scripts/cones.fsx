// Where does a volume polynomial hold? Run with: dotnet fsi scripts/cones.fsx
#load "Polytropes.fsx"

open Polytropes

let hexagon = Polytrope.FromWeights(3, 2, 3, 4, 5, 6)
let cone = hexagon.Type.Cone

printfn "The walls of the hexagon's cone:"

for wall in cone.Walls() do
    printfn "  %O" wall

printfn "As a13 grows, one side shrinks to a point:"

for a13 in 6..8 do
    let other = Polytrope.FromWeights [ 3; a13; 3; 4; 5; 6 ]
    printfn "  %O: %O" other (cone.Check other)

// In dimension 3 a Kleene star can be outside the cone too, and then the polynomial is not its volume.
let solid = Polytrope.FromWeights(11, 20, 29, 21, 19, 20, 20, 29, 11, 19, 20, 21)
let near = KleeneStar.FromWeights(12, 20, 29, 21, 19, 20, 20, 29, 11, 19, 20, 21)
let far = KleeneStar.FromWeights(20, 20, 29, 21, 19, 20, 20, 29, 11, 19, 20, 21)

for star in [ near; far ] do
    try
        printfn "The volume at %O is %O." star (solid.Type.VolumeAt star)
    with :? OutsideConeException as error ->
        printfn "%O has crossed the wall %O." star error.Wall

// One proof covers infinitely many stars.
for range in [ "-2 < s < 5"; "-2 < s < 6" ] do
    let family = ParametricFamily.Parse("assume " + range + "\n{3 + s, 2, 3, 4, 5, 6}")
    let verdict = family.Prove()
    printfn "For %s: %O" range verdict

    if verdict.IsProved then
        printfn "  and the volume is %O" (verdict.VolumePolynomial())

// From a triangulation back to a star.
let triangulation = CentralTriangulation.FromSimplices(hexagon.Type.Subdivision())
printfn "The smallest hexagon is %O." (triangulation.FindWitness())
