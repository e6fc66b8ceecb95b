// Recomputes the examples and the experiments of Brandenburg, Elia and Zhang, "Multivariate volume, Ehrhart, and
// h*-polynomials of polytropes" (arXiv:2006.01920), and prints each result beside the paper's. The exit status is 1 if
// they differ anywhere but at a known slip.
//     scripts/build && dotnet fsi scripts/reproduce-paper.fsx

#load "Polytropes.fsx"

open System
open Rationals
open Polytropes
open Polytropes.Algebra

let mutable mismatches = 0

let list (items: seq<'T>) = String.Join(", ", items)

let heading (title: string) = printfn "\n%s" title

let report (verdict: string) (what: string) (paper: string) (ours: string) =
    if verdict = "DIFFERS" then
        mismatches <- mismatches + 1

    if what.Length + paper.Length + ours.Length <= 85 then
        printfn "  %-7s %s: paper %s; here %s" verdict what paper ours
    else
        printfn "  %-7s %s\n            paper %s\n            here  %s" verdict what paper ours

/// Compares the texts of two values. Equal polynomials of one ring have the same text.
let check (what: string) (paper: obj) (ours: obj) =
    report (if string paper = string ours then "ok" else "DIFFERS") what (string paper) (string ours)

/// A statement of the paper that is false as printed. Its correction is checked next to it.
let slip (what: string) (paper: obj) (ours: obj) =
    report (if string paper <> string ours then "slip" else "DIFFERS") what (string paper) (string ours)

let parse (ring: PolynomialRing) (text: string) =
    [| for part in text.Split ',' -> ring.Parse part |]

let sorted (items: seq<'T>) =
    items |> Seq.map (box >> string) |> Seq.sort |> list

let arcs (size: int) =
    [ for i in 1..size do
          for j in 1..size do
              if i <> j then
                  (i, j) ]

let name (i: int, j: int) = $"a{i}{j}"

// Section 2

heading "The tropical hull of four points (section 2.2)"

let hull (second: Point) =
    TropicalHull [ Point(0, 1, 0); second; Point(5, 4, 0); Point(4, 0, 0) ]

let cellTypes (second: Point) =
    (hull second).Cells() |> Seq.map (fun cell -> $"({cell.Type})") |> sorted

let drawnTypes =
    sorted [ "({1}, {2, 4}, {3})"; "({1, 2}, {4}, {3})"; "({1}, {2}, {3, 4})" ]

slip "the cells' types, with the second point as labelled, (2, 2, 0)" drawnTypes (cellTypes (Point(2, 2, 0)))
check "the cells' types, with it as drawn, (1, -1, 0)" drawnTypes (cellTypes (Point(1, -1, 0)))

heading "The hexagon {3, 2, 3, 4, 5, 6} (section 2.3)"
let hexagon = Polytrope.FromWeights [ 3; 2; 3; 4; 5; 6 ]
check "Kleene star" "{3, 2, 3, 4, 5, 6}" hexagon.Star

check
    "vertices"
    (sorted [ "(-5, -6)"; "(-3, -6)"; "(2, -1)"; "(2, 4)"; "(1, 4)"; "(-5, -2)" ])
    (sorted (hexagon.Vertices()))

// Section 3

heading "Its volume polynomial by Algorithm 1 (section 3.1)"
let route = ToricRoute.Of hexagon
let cohomology = route.Cohomology

// The paper names no term order. This one gives its basis.
let x = PolynomialRing("x32", "x31", "x23", "x21", "x12", "x13")

let basis (generators: seq<Polynomial>) =
    GroebnerBasis.Compute(x, Seq.map x.Convert generators)

let checkIdeal (what: string) (paper: string) (ours: seq<Polynomial>) =
    check $"{what}, by its reduced basis" (list (basis (parse x paper)).Polynomials) (list (basis ours).Polynomials)

let rowsOfA = "x12*x23*x31 - 1, x13*x31 - 1, x21*x13*x32 - 1, x23*x32 - 1"

checkIdeal "I, from the rows of A" rowsOfA route.ToricIdeal.Generators

checkIdeal "L" "x12 + x13 - x21 - x31, x21 + x23 - x12 - x32, x31 + x32 - x13 - x23" cohomology.LinearIdeal.Generators

checkIdeal
    "M"
    "x12*x21, x13*x21, x12*x23, x12*x31, x13*x31, x23*x31, x13*x32, x21*x32, x23*x32"
    cohomology.StanleyReisnerIdeal.Generators

let g = basis cohomology.Relations.Generators

let paperBasis =
    "x31 - x12 + x21 - x13, x13*x21, x12*x13 + x13^2, x32 - x23 + x12 - x21, x13*x23 + x13^2, x21^2 - x13^2, "
    + "x12*x21, x12^2 - x13^2, x13^3, x21*x23 + x13^2, x12*x23, x23^2 - x13^2"

check "the basis of M + L" (sorted (parse x paperBasis)) (sorted g.Polynomials)
let corner = route.Vertices() |> Seq.find (fun vertex -> string vertex = "(-5, -6)")
check "the prime of the vertex on the facets 31 and 32" "x12, x13, x21, x23" (sorted corner.Prime.Generators)
check "the normal form of x31*x32, so gamma = -1" "-x13^2" (g.Reduce(x.Parse "x31*x32"))

let volume = cohomology.VolumePolynomial()
let a = volume.Ring

let delta =
    a.Parse(
        "a12^2 - 2*a12*a13 + a13^2 + a21^2 - 2*a13*a23 - 2*a21*a23 "
        + "+ a23^2 - 2*a21*a31 + a31^2 - 2*a12*a32 - 2*a31*a32 + a32^2"
    )

let topCoefficient (e: int * int) (f: int * int) =
    let divisor (i: int, j: int) = x.Variable $"x{i}{j}"
    g.Reduce(divisor e * divisor f).Coefficient(0, 0, 0, 0, 0, 2)

let squareOfQ =
    List.allPairs (arcs 3) (arcs 3)
    |> List.fold (fun (sum: Polynomial) (e, f) -> sum + a.Parse $"{name e}*{name f}" * topCoefficient e f) a.Zero

check "delta, the coefficient of x13^2 in q^2" delta squareOfQ
check "the normalized volume polynomial" (-delta) volume
check "the same from the triangulation" (-delta) (hexagon.Type.VolumePolynomial())
check "its value" 79 (volume.Evaluate hexagon.Star)

heading "Its Ehrhart polynomial (section 3.2)"
let euclidean = volume / 2
let sum (terms: seq<string>) = a.Parse(String.Join(" + ", terms))
let linear = sum (Seq.map name (arcs 3))

let compact (pairs: int -> int -> bool) =
    sum
        [ for i, j in arcs 3 do
              $"(-1/2)*a{i}{j}^2"
              let k = 6 - i - j

              if pairs j k then
                  $"a{i}{j}*a{i}{k} + a{j}{i}*a{k}{i}" ]

slip "the compact formula, summed over ordered pairs (j, k)" (compact (<>)) euclidean
check "the same over unordered pairs" (compact (<)) euclidean
let once = euclidean.Derivative "a12"

check
    "what the Todd operator of a12 adds"
    (a.Parse "(-a12 + a13 + a32)/2 - 1/12")
    (once / 2 + once.Derivative "a12" / 12)

let ehrhart = euclidean.Todd()
check "the multivariate polynomial" (compact (<) + linear / 2 + 1) ehrhart
check "lattice points" 52 (ehrhart.Evaluate hexagon.Star)
check "the univariate polynomial" "79/2*t^2 + 23/2*t + 1" (hexagon.EhrhartPolynomial())

let interior =
    Polytrope.FromWeights([| for c in hexagon.Star.Weights -> Bound.Below c |])

let boundary = hexagon.Count() - interior.Count()
slip "boundary points, as half the sum of the entries" ((linear / 2).Evaluate hexagon.Star) boundary
check "the same as the whole sum" (linear.Evaluate hexagon.Star) boundary

heading "Its h*-polynomial (section 3.3)"
let hstar = hexagon.Type.HStarPolynomial()
let quadratic = compact (<)

check
    "the multivariate polynomial"
    (hstar.Ring.Parse $"({quadratic - linear / 2 + 1})*t^2 + ({quadratic + linear / 2 - 2})*t + 1")
    hstar

check "the univariate polynomial" "29*t^2 + 49*t + 1" (hexagon.HStarPolynomial())
check "the sum of its coefficients" 79 (hexagon.HStarPolynomial().Evaluate [| 1 |])

// Section 4

heading "Dimension 2 (section 4.2)"
check "maximal types" 1 (TypeAtlas.Maximal 3).Count

let swapLabels (i: int) (j: int) (polynomial: Polynomial) =
    let swap (label: char) =
        if label = char (48 + i) then char (48 + j)
        elif label = char (48 + j) then char (48 + i)
        else label

    polynomial.Substitute
        [| for variable in polynomial.Ring.Variables -> polynomial.Ring.Variable(String.map swap variable) |]

let isSymmetric (polynomial: Polynomial) =
    swapLabels 1 2 polynomial = polynomial && swapLabels 2 3 polynomial = polynomial

check "polynomials of the three that S_3 fixes" 3 ([ volume; ehrhart; hstar ] |> List.filter isSymmetric |> List.length)

heading "Dimension 3 (section 4.3)"
let solids = TypeAtlas.Maximal 4
check "maximal types" 6 solids.Count

let shown = Polytrope.FromWeights [ 11; 20; 29; 21; 19; 20; 20; 29; 11; 19; 20; 21 ]
let shownVolume = shown.Type.VolumePolynomial()
let cubic = shownVolume.Ring

let printed =
    cubic.Parse(
        "2*a12^3 - 3*a12^2*a13 + a13^3 - 3*a12^2*a14 + 6*a12*a13*a14 - 3*a13^2*a14 + a21^3 - 3*a13^2*a23 "
        + "+ 6*a13*a14*a23 - 3*a14^2*a23 - 3*a14*a23^2 - 3*a21*a23^2 + a23^3 - 3*a21^2*a24 + 6*a14*a23*a24 "
        + "+ 6*a21*a23*a24 - 3*a14*a24^2 - 3*a23*a24^2 + a24^3 - 3*a21^2*a31 + 6*a21*a24*a31 - 3*a24^2*a31 "
        + "- 3*a24*a31^2 + a31^3 - 3*a12^2*a32 + 6*a12*a14*a32 - 3*a14^2*a32 - 3*a31^2*a32 - 3*a14*a32^2 "
        + "+ 6*a14*a24*a34 + 6*a24*a31*a34 + 6*a14*a32*a34 + 6*a31*a32*a34 - 3*a14*a34^2 - 3*a24*a34^2 "
        + "- 3*a31*a34^2 - 3*a32*a34^2 + 2*a34^3 + 6*a21*a31*a41 - 3*a31^2*a41 + 6*a31*a32*a41 - 3*a32^2*a41 "
        + "- 3*a21*a41^2 - 3*a32*a41^2 + a41^3 - 3*a12^2*a42 + 6*a12*a13*a42 - 3*a13^2*a42 + 6*a12*a32*a42 "
        + "+ 6*a32*a41*a42 - 3*a13*a42^2 - 3*a32*a42^2 - 3*a41*a42^2 + a42^3 - 3*a21^2*a43 + 6*a13*a23*a43 "
        + "+ 6*a21*a23*a43 - 3*a23^2*a43 + 6*a21*a41*a43 - 3*a41^2*a43 + 6*a13*a42*a43 + 6*a41*a42*a43 "
        + "- 3*a13*a43^2 - 3*a21*a43^2 - 3*a42*a43^2 + a43^3"
    )

let swappedVolume = shown.Type.Relabel([ 0; 3; 2; 1 ]).VolumePolynomial()
slip "terms in which the printed polynomial and the matrix's differ" 0 (printed - shownVolume).TermCount
check "the same once labels 2 and 4 are swapped" 0 (printed - swappedVolume).TermCount

let coefficient (polynomial: Polynomial) (monomial: string) =
    polynomial.Coefficient(Seq.toArray (polynomial.Ring.Parse monomial).LeadingTerm.Monomial.Exponents)

check
    "then a12^3, a12^2*a14, a32^2*a42, a31*a32*a41"
    "2, -3, 0, 6"
    (list (List.map (coefficient swappedVolume) [ "a12^3"; "a12^2*a14"; "a32^2*a42"; "a31*a32*a41" ]))

let simplices (kind: PolytropeType) =
    [ for cell in kind.Subdivision() -> set [ for struct (tail, head) in cell -> (tail + 1, head + 1) ] ]

/// The volume polynomial that the paper's three rules read off a triangulation.
let byTheRules (kind: PolytropeType) =
    let triangles = simplices kind

    let neighbours (e: int * int) =
        triangles |> List.filter (Set.contains e) |> Set.unionMany |> Set.remove e

    // The corner opposite f in the square that has the side from e to f.
    let opposite (i: int, j: int) (k: int, l: int) =
        if i = k then (10 - i - j - l, j) else (i, 10 - i - j - k)

    [ for triangle in triangles do
          "6*" + String.Join("*", Seq.map name triangle)
      for e in arcs 4 do
          // The degree counts the edge to the origin.
          $"({7 - ((neighbours e).Count + 1)})*{name e}^3"

          for f in neighbours e do
              let isDiagonal = fst e <> fst f && snd e <> snd f

              if isDiagonal || (neighbours f).Contains(opposite e f) then
                  $"(-3)*{name e}^2*{name f}" ]
    |> List.fold (fun (total: Polynomial) term -> total + cubic.Parse term) cubic.Zero

check
    "types whose polynomial the three rules give"
    6
    (solids
     |> Seq.filter (fun kind -> byTheRules kind = kind.VolumePolynomial())
     |> Seq.length)

check "the sums for 3, 2+1, 1+1+1" "12, -108, 120" (CoefficientTable.Of(solids).Rows |> Seq.collect _.Sums |> list)

heading "Dimension 4 (section 4.4)"
let types = TypeAtlas.Maximal 5
check "maximal types" 27248 types.Count
let table = CoefficientTable.Of types

let monomials =
    table.Rows |> Seq.sumBy (fun row -> Seq.sumBy row.Occurrences row.Coefficients)

check "monomials of degree 4" 8855 (monomials / bigint table.TypeCount)
check "the dimension of the affine span, over all labellings" 70 (VolumeSpan.Dimension types)

let paperTable =
    [ "-6, -3, -2, -1, 0, 1, 2, 3", -20
      "-4, 0, 4, 8", 320
      "0, 6", 300
      "-12, 0, 12", -2160
      "0, 24", 1680 ]

for (coefficients, total), row in List.zip paperTable (List.ofSeq table.Rows) do
    let partition = String.Join("+", row.Partition)
    check $"coefficients for {partition}" coefficients (list row.Coefficients)
    check "their sum" total (list row.Sums)

let countOf (holds: PolytropeType -> bool) (among: seq<PolytropeType>) =
    among |> Seq.toArray |> Array.Parallel.filter holds |> Array.length

let hasTwiceAsMany (kind: PolytropeType) =
    let rows = CoefficientTable.Of([ kind ], ComputeOptions 1).Rows

    let occurrences (value: int64) =
        rows |> Seq.sumBy (fun row -> row.Occurrences value)

    occurrences -4L = 2I * occurrences 12L

check "types in which -4 occurs twice as often as 12" 27248 (countOf hasTwiceAsMany types)

/// The exponents of the product of some arcs' variables.
let exponents (cell: seq<struct (int * int)>) =
    let vector = Array.zeroCreate<int> 20

    for struct (tail, head) in cell do
        vector[4 * tail + head - (if head > tail then 1 else 0)] <- 1

    vector

let stars =
    [ for i in 0..4 do
          let others = List.except [ i ] [ 0..4 ]
          exponents [ for j in others -> struct (i, j) ]
          exponents [ for j in others -> struct (j, i) ] ]

// The squarefree coefficients are 0 or 24 and sum to 24 * 70, so 24 on each of 70 facets leaves none elsewhere.
let examine (kind: PolytropeType) =
    let polynomial = kind.VolumePolynomial()
    let facets = kind.Subdivision()

    let is24 (vector: int[]) =
        polynomial.Coefficient(vector).Equals(Rational 24)

    {| Facets = facets.Count
       OnStars = List.forall is24 stars
       OnFacets = Seq.forall (exponents >> is24) facets |}

let facts = types |> Seq.toArray |> Array.Parallel.map examine
check "facets of a triangulation" 70 (facts |> Array.map _.Facets |> Array.distinct |> list)

check
    "types with 24 on the orbits of a12*a13*a14*a15 and a21*a31*a41*a51"
    27248
    (facts |> Array.filter _.OnStars |> Array.length)

check "types whose squarefree terms are exactly the facets" 27248 (facts |> Array.filter _.OnFacets |> Array.length)

heading "The check of section 4.1, on every 500th type of dimension 4"

let agreesAtItsStar (kind: PolytropeType) =
    let polytrope = Polytrope.FromStar(kind.Representative())
    let t = PolynomialRing "t"
    let entries = [| for c in polytrope.Star.Weights -> t.Constant c.Value |]

    kind.VolumePolynomial().Evaluate polytrope.Star = polytrope.Volume()
    && kind.EhrhartPolynomial().Substitute [| for c in entries -> c * t.Variable 0 |] = polytrope.EhrhartPolynomial()
    && kind.HStarPolynomial().Substitute [| yield! entries; t.Variable 0 |] = polytrope.HStarPolynomial()

let spaced = [ for k in 0..500 .. types.Count - 1 -> types[k] ]

check "types whose three polynomials do not give the univariate ones" 0 (countOf (agreesAtItsStar >> not) spaced)

printfn "\nUnexplained differences: %d" mismatches
exit (min mismatches 1)
