/// Initial ideals for weight vectors. The initial form of a polynomial is the sum of its terms of greatest weight.
module internal Polytropes.Algebra.InitialForms

open System.Numerics
open System.Threading

let private initialForm (weights: BigInteger[]) (polynomial: Polynomial) : Polynomial =
    let terms = polynomial.TermList

    let weight (term: int) =
        Powers.Weight(terms.Monomial term, weights)

    Polynomial(polynomial.Ring, Arithmetic.filter (fun term -> (weight term).Equals(weight 0)) terms)

/// The polynomial made homogeneous by the last variable of a ring that has one more.
let private homogenize (wider: PolynomialRing) (polynomial: Polynomial) : Polynomial =
    let degree = polynomial.Degree

    let pad (term: Term) =
        [| yield! term.Monomial.Exponents; degree - term.Monomial.Degree |]

    wider.Sum(polynomial.Terms |> Seq.map (fun term -> wider.Term(term.Coefficient, pad term)))

/// Generators of the initial ideal: the initial forms of a Gröbner basis for an order that refines the weights.
let rec ofIdeal
    (ring: PolynomialRing)
    (weights: BigInteger[])
    (options: ComputeOptions | null, cancellation: CancellationToken)
    (generators: Polynomial[])
    : Polynomial[] =
    if weights.Length <> ring.Variables.Count then
        raise (InputException $"there are {weights.Length} weights for {ring.Variables.Count} variables")

    match Array.fold min BigInteger.Zero weights with
    | least when least.IsZero ->
        let weighted = ring.WithOrder(TermOrder.Weight weights)

        GroebnerBasis.Compute(weighted, Array.map weighted.Convert generators, false, options, cancellation).Polynomials
        |> Seq.map (initialForm weights >> ring.Convert)
        |> Seq.toArray
    | least ->
        // Negative weights give no term order. But a homogeneous ideal does not notice a constant added to all weights,
        // and each member of the ideal is a member of the homogenized generators' ideal with the new variable set to 1.
        let extra = Array.exactlyOne (ring.Signature.FreshNames 1)

        let wider =
            PolynomialRing(Array.append ring.Signature.Names [| extra |], ring.Characteristic, TermOrder.Grevlex)

        let raised =
            Array.append weights [| BigInteger.Zero |]
            |> Array.map (fun weight -> weight - least)

        generators
        |> Array.map (homogenize wider)
        |> ofIdeal wider raised (options, cancellation)
        |> Array.map (fun form -> ring.Convert(form.Substitute(extra, wider.One)))
