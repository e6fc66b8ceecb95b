namespace Polytropes.Algebra

open System
open System.Numerics

/// One factor of a monomial: a variable's index and a positive exponent.
[<Struct; NoComparison; NoEquality>]
type internal Power(variable: int, exponent: int) =
    member _.Variable: int = variable
    member _.Exponent: int = exponent

/// Monomials as spans of powers, variables ascending. Every monomial's degree is below 2^31.
[<AbstractClass; Sealed>]
type internal Powers =
    static member CheckDegree(degree: int64) : int =
        if degree > int64 Int32.MaxValue then
            raise (LimitException $"a monomial has degree {degree}, and the limit is {Int32.MaxValue}")

        int degree

    static member Degree(monomial: ReadOnlySpan<Power>) : int =
        let mutable degree = 0L

        for index in 0 .. monomial.Length - 1 do
            degree <- degree + int64 monomial[index].Exponent

        Powers.CheckDegree degree

    static member Weight(monomial: ReadOnlySpan<Power>, weights: BigInteger[]) : BigInteger =
        let mutable total = BigInteger.Zero

        for index in 0 .. monomial.Length - 1 do
            total <- total + weights[monomial[index].Variable] * BigInteger monomial[index].Exponent

        total

    static member Exponent(monomial: ReadOnlySpan<Power>, variable: int) : int =
        let mutable index = 0

        while index < monomial.Length && monomial[index].Variable < variable do
            index <- index + 1

        if index < monomial.Length && monomial[index].Variable = variable then
            monomial[index].Exponent
        else
            0

    static member Equal(left: ReadOnlySpan<Power>, right: ReadOnlySpan<Power>) : bool =
        let mutable index = 0

        while index < left.Length
              && index < right.Length
              && left[index].Variable = right[index].Variable
              && left[index].Exponent = right[index].Exponent do
            index <- index + 1

        index = left.Length && index = right.Length

    static member Divides(divisor: ReadOnlySpan<Power>, monomial: ReadOnlySpan<Power>) : bool =
        let mutable matched = 0

        for index in 0 .. monomial.Length - 1 do
            if
                matched < divisor.Length
                && divisor[matched].Variable = monomial[index].Variable
                && divisor[matched].Exponent <= monomial[index].Exponent
            then
                matched <- matched + 1

        matched = divisor.Length

    static member Hash(monomial: ReadOnlySpan<Power>) : int =
        let mutable hash = 0UL

        for index in 0 .. monomial.Length - 1 do
            let word =
                (uint64 monomial[index].Variable <<< 32) ||| uint64 monomial[index].Exponent

            hash <- (hash ^^^ (hash >>> 29) ^^^ word) * 0x9E3779B97F4A7C15UL

        int (hash >>> 33)

    /// Writes the product and returns its length. The caller checks that the degrees add to less than 2^31.
    static member Multiply(left: ReadOnlySpan<Power>, right: ReadOnlySpan<Power>, product: Power[]) : int =
        let mutable i = 0
        let mutable j = 0
        let mutable length = 0

        while i < left.Length || j < right.Length do
            if j = right.Length || (i < left.Length && left[i].Variable < right[j].Variable) then
                product[length] <- left[i]
                i <- i + 1
            elif i = left.Length || right[j].Variable < left[i].Variable then
                product[length] <- right[j]
                j <- j + 1
            else
                product[length] <- Power(left[i].Variable, left[i].Exponent + right[j].Exponent)
                i <- i + 1
                j <- j + 1

            length <- length + 1

        length

    /// Writes the quotient by a divisor and returns its length.
    static member Divide(monomial: ReadOnlySpan<Power>, divisor: ReadOnlySpan<Power>, quotient: Power[]) : int =
        let mutable length = 0

        for power in monomial do
            let exponent = power.Exponent - Powers.Exponent(divisor, power.Variable)

            if exponent > 0 then
                quotient[length] <- Power(power.Variable, exponent)
                length <- length + 1

        length

    /// Writes the monomial with one of its variables' exponents lowered by `drop`, and returns its length.
    static member Lower(monomial: ReadOnlySpan<Power>, variable: int, drop: int, result: Power[]) : int =
        let mutable length = 0

        for index in 0 .. monomial.Length - 1 do
            let power = monomial[index]

            let exponent =
                if power.Variable = variable then
                    power.Exponent - drop
                else
                    power.Exponent

            if exponent > 0 then
                result[length] <- Power(power.Variable, exponent)
                length <- length + 1

        length

    /// The monomial with these exponents, one for each variable.
    static member OfExponents(exponents: ReadOnlySpan<int>) : Power[] =
        let powers = ResizeArray<Power>()

        for variable in 0 .. exponents.Length - 1 do
            if exponents[variable] < 0 then
                raise (InputException "an exponent is negative")

            if exponents[variable] > 0 then
                powers.Add(Power(variable, exponents[variable]))

        powers.ToArray()

    static member ToExponents(monomial: ReadOnlySpan<Power>, variableCount: int) : int[] =
        let exponents = Arrays.create<int> variableCount

        for index in 0 .. monomial.Length - 1 do
            exponents[monomial[index].Variable] <- monomial[index].Exponent

        exponents
