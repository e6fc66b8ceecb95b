/// The monomials outside a monomial ideal. They are closed under division, so each is a smaller one times its own first
/// variable, and only generators that start with that variable can newly divide it.
module internal Polytropes.Algebra.StandardMonomials

open System
open System.Threading

let private timesVariable (monomial: Power[]) (variable: int) (buffer: Power[]) : int =
    let kept =
        if monomial.Length > 0 && monomial[0].Variable = variable then
            1
        else
            0

    buffer[0] <- Power(variable, (if kept = 1 then monomial[0].Exponent + 1 else 1))

    for index in kept .. monomial.Length - 1 do
        buffer[index + 1 - kept] <- monomial[index]

    monomial.Length + 1 - kept

let private hasDivisor (generators: ResizeArray<Power[]>) (monomial: ReadOnlySpan<Power>) : bool =
    let mutable index = 0

    while index < generators.Count
          && not (Powers.Divides(ReadOnlySpan generators[index], monomial)) do
        index <- index + 1

    index < generators.Count

/// One list for each degree from 0, up to `lastDegree` or until a list is empty. Each ascends in grevlex.
let byDegree
    (generators: Power[][])
    (variableCount: int)
    (lastDegree: int)
    (options: ComputeOptions)
    (cancellation: CancellationToken)
    : ResizeArray<ResizeArray<Power[]>> =
    let startingWith = Array.init variableCount (fun _ -> ResizeArray<Power[]>())
    let levels = ResizeArray [ ResizeArray<Power[]>() ]
    let buffer = Array.zeroCreate<Power> variableCount
    let mutable count = 0L

    if not (Array.exists Array.isEmpty generators) then
        levels[0].Add [||]

        for generator in generators do
            startingWith[generator[0].Variable].Add generator

    while levels.Count <= lastDegree && levels[levels.Count - 1].Count > 0 do
        let next = ResizeArray<Power[]>()

        for monomial in levels[levels.Count - 1] do
            cancellation.ThrowIfCancellationRequested()
            MonomialSet.checkListed "standard monomials" (count + int64 next.Count) options

            for variable in
                (if monomial.Length = 0 then
                     variableCount - 1
                 else
                     monomial[0].Variable) .. -1 .. 0 do
                let product = ReadOnlySpan(buffer, 0, timesVariable monomial variable buffer)

                if not (hasDivisor startingWith[variable] product) then
                    next.Add(product.ToArray())

        count <- count + int64 next.Count
        levels.Add next

    levels
