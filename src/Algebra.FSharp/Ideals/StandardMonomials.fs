/// The monomials outside a monomial ideal. They are closed under division, so each is a smaller one times its own last
/// variable, and only generators that end in the same power can newly divide it.
module internal Polytropes.Algebra.StandardMonomials

open System
open System.Threading

let private timesVariable (monomial: Power[]) (variable: int) (buffer: Power[]) : int =
    Array.Copy(monomial, buffer, monomial.Length)
    let last = monomial.Length - 1

    if last >= 0 && monomial[last].Variable = variable then
        buffer[last] <- Power(variable, monomial[last].Exponent + 1)
        last + 1
    else
        buffer[last + 1] <- Power(variable, 1)
        last + 2

let private hasDivisor (generators: ResizeArray<Power[]>) (monomial: ReadOnlySpan<Power>) : bool =
    let mutable index = 0

    while index < generators.Count && not (Powers.Divides(ReadOnlySpan generators[index], monomial)) do
        index <- index + 1

    index < generators.Count

/// One list for each degree from 0, up to `lastDegree` or until a list is empty. Each descends lexicographically.
let byDegree
    (generators: Power[][])
    (variableCount: int)
    (lastDegree: int)
    (options: ComputeOptions)
    (cancellation: CancellationToken)
    : ResizeArray<ResizeArray<Power[]>> =
    let endingIn = Array.init variableCount (fun _ -> ResizeArray<Power[]>())
    let levels = ResizeArray [ ResizeArray<Power[]>() ]
    let buffer = Array.zeroCreate<Power> variableCount
    let mutable count = 0L

    if not (Array.exists Array.isEmpty generators) then
        levels[0].Add [||]

        for generator in generators do
            endingIn[(Array.last generator).Variable].Add generator

    while levels.Count <= lastDegree && levels[levels.Count - 1].Count > 0 do
        let next = ResizeArray<Power[]>()

        for monomial in levels[levels.Count - 1] do
            cancellation.ThrowIfCancellationRequested()
            MonomialSet.checkListed "standard monomials" (count + int64 next.Count) options

            for variable in (if monomial.Length = 0 then 0 else (Array.last monomial).Variable) .. variableCount - 1 do
                let product = ReadOnlySpan(buffer, 0, timesVariable monomial variable buffer)

                if not (hasDivisor endingIn[variable] product) then
                    next.Add(product.ToArray())

        count <- count + int64 next.Count
        levels.Add next

    levels
