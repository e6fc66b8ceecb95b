namespace Polytropes.Algebra

open System.Threading

/// The minimal primes of a monomial ideal are the minimal sets of variables that meet every generator. The search
/// (Murakami and Uno's) grows a set one variable at a time, and backs up as soon as some member is no longer the only
/// one in any generator, since no larger set could then be minimal.
[<Sealed>]
type internal MinimalPrimes
    private (generators: Power[][], variableCount: int, options: ComputeOptions, cancellation: CancellationToken) =
    let occurrences = MonomialSet.occurrences generators
    let found = ResizeArray<int[]>()
    let mutable listed = 0L
    let chosen = ResizeArray<int>()
    let allowed = Array.create variableCount true

    // For each generator, how many chosen variables it has, and the exclusive or of them: the one, if there is one.
    let hits = Array.create generators.Length 0
    let owner = Array.create generators.Length 0

    // For each variable, the number of generators in which it is the only chosen one.
    let owned = Array.create variableCount 0

    let change (variable: int) (step: int) : unit =
        for generator in occurrences[variable] do
            if hits[generator] = 1 then
                owned[owner[generator]] <- owned[owner[generator]] - 1

            hits[generator] <- hits[generator] + step
            owner[generator] <- owner[generator] ^^^ variable

            if hits[generator] = 1 then
                owned[owner[generator]] <- owned[owner[generator]] + 1

    /// The allowed variables of a generator that is not met and has the fewest of them.
    let branches () : int[] option =
        let mutable best = -1
        let mutable fewest = variableCount + 1

        for generator in 0 .. generators.Length - 1 do
            if hits[generator] = 0 && fewest > 1 then
                let count =
                    generators[generator]
                    |> Array.sumBy (fun power -> if allowed[power.Variable] then 1 else 0)

                if count < fewest then
                    best <- generator
                    fewest <- count

        if best < 0 then
            None
        else
            Some(generators[best] |> Array.map _.Variable |> Array.filter (Array.get allowed))

    member private this.Search(forced: int[]) : unit =
        cancellation.ThrowIfCancellationRequested()
        MonomialSet.checkStack ()

        match branches () with
        | None ->
            found.Add(Array.append forced (chosen.ToArray()) |> Array.sort)
            listed <- listed + int64 (forced.Length + chosen.Count)
            MonomialSet.checkListed "variables in the minimal primes" listed options
        | Some variables ->
            for variable in variables do
                allowed[variable] <- false

            for variable in variables do
                change variable 1
                chosen.Add variable

                if chosen.TrueForAll(fun other -> owned[other] > 0) then
                    this.Search forced

                chosen.RemoveAt(chosen.Count - 1)
                change variable -1
                allowed[variable] <- true

    member private _.Found: int[][] = found.ToArray()

    /// Each prime as its ascending variables, in lexicographic order.
    static member Of
        (generators: Power[][], variableCount: int, options: ComputeOptions, cancellation: CancellationToken)
        : int[][] =
        let single, others =
            MonomialSet.radical generators
            |> Array.partition (fun support -> support.Length = 1)

        let search = MinimalPrimes(others, variableCount, options, cancellation)
        search.Search(single |> Array.map (fun support -> support[0].Variable))
        search.Found |> Array.sortWith (Array.compareWith (-))
