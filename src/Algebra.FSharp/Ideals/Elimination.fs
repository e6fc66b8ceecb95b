namespace Polytropes.Algebra

open System.Threading

/// The operations on ideals of one ring that need a Gröbner basis in another. Ideals are arrays of generators.
[<Sealed>]
type internal Elimination(ring: PolynomialRing, options: ComputeOptions | null, cancellation: CancellationToken) =
    let names = ring.Signature.Names

    /// The ring that has the given variables first, and an order that eliminates them.
    let ringEliminating (first: string[]) : PolynomialRing =
        PolynomialRing(Array.append first (Array.except first names), ring.Characteristic, TermOrder.Block first.Length)

    let basis (wider: PolynomialRing) (generators: seq<Polynomial>) : GroebnerBasis =
        GroebnerBasis.Compute(wider, Seq.map wider.Convert generators, false, options, cancellation)

    let eliminateBlock (wider: PolynomialRing) (generators: seq<Polynomial>) : Polynomial[] =
        let isFree (element: Polynomial) =
            element.LeadingTerm.Monomial.Powers
            |> Array.forall (fun power -> power.Variable >= wider.Order.BlockSize)

        (basis wider generators).Polynomials
        |> Seq.filter isFree
        |> Seq.map ring.Convert
        |> Seq.toArray

    member _.Eliminate(variables: string[], ideal: Polynomial[]) : Polynomial[] =
        for variable in variables do
            ring.Signature.Require variable |> ignore

        eliminateBlock (ringEliminating (Array.distinct variables)) ideal

    /// I ∩ J is what t I + (1 - t) J holds without t.
    member _.Intersect(left: Polynomial[], right: Polynomial[]) : Polynomial[] =
        let wider = ringEliminating (ring.Signature.FreshNames 1)
        let t = wider.Variable 0

        let times (factor: Polynomial) =
            Array.map (fun generator -> factor * wider.Convert generator)

        eliminateBlock wider (Array.append (times t left) (times (1 - t) right))

    /// I : f is (I ∩ (f)) / f, and a multiple g of f has g / f as the normal form of t g modulo t f - 1.
    member private this.Quotient(ideal: Polynomial[], divisor: Polynomial) : Polynomial[] =
        let wider = ringEliminating (ring.Signature.FreshNames 1)
        let t = wider.Variable 0

        let multiples =
            this.Intersect(ideal, [| divisor |])
            |> Array.map (fun multiple -> t * wider.Convert multiple)

        let inverse = basis wider [ t * wider.Convert divisor - 1 ]

        inverse.Reduce(multiples, options, cancellation)
        |> Seq.map ring.Convert
        |> Seq.toArray

    member this.Quotient(ideal: Polynomial[], divisors: Polynomial[]) : Polynomial[] =
        match divisors |> Array.filter (fun divisor -> not divisor.IsZero) with
        | [||] -> [| ring.One |]
        | nonzero ->
            nonzero
            |> Array.map (fun divisor -> this.Quotient(ideal, divisor))
            |> Array.reduce (fun left right -> this.Intersect(left, right))

    /// I : (f_1, …, f_k)^∞ is what I + (1 - Σ t_i f_i) holds without the t_i.
    member _.Saturate(ideal: Polynomial[], divisors: Polynomial[]) : Polynomial[] =
        let wider = ringEliminating (ring.Signature.FreshNames divisors.Length)

        let sum =
            wider.Sum(
                divisors
                |> Array.mapi (fun index divisor -> wider.Variable index * wider.Convert divisor)
            )

        eliminateBlock wider (Array.append ideal [| 1 - sum |])
