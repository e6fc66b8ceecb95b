namespace Polytropes.Algebra

open System
open System.Numerics

/// A sum of terms over a common denominator. Terms that arrive in descending order are only appended; from the
/// first one that does not, a hash table merges like terms, and they are sorted at the end. It is used once.
[<Sealed>]
type internal TermAccumulator(ring: RingSignature, termCapacity: int, powerCapacity: int) =
    let mutable count = 0
    let mutable starts = Arrays.create<int> (termCapacity + 1)
    let mutable powers = Arrays.create<Power> powerCapacity
    let mutable numerators = Arrays.create<BigInteger> termCapacity
    let mutable denominator = BigInteger.One

    // Open addressing, at most half full: a slot holds a term's index plus 1. Empty while the terms descend.
    let mutable slots = Arrays.create<int> 0

    let grown (needed: int64) : int =
        if needed > 500_000_000L then
            raise (LimitException "a polynomial has more than 500000000 terms or factors, which is the limit")

        int (needed + needed / 2L + 4L)

    new(ring: RingSignature) = TermAccumulator(ring, 4, 8)

    /// The number of distinct monomials so far, in the order of their arrival; some may have cancelled.
    member _.Count: int = count

    member _.Denominator: BigInteger = denominator
    member _.Numerator(term: int) : BigInteger = numerators[term]

    member _.Monomial(term: int) : ReadOnlySpan<Power> =
        ReadOnlySpan(powers, starts[term], starts[term + 1] - starts[term])

    /// Multiplies the denominator alone, which divides the whole sum.
    member _.Divide(divisor: BigInteger) : unit = denominator <- denominator * divisor

    /// Makes the common denominator a multiple of a positive number, and returns their quotient.
    member _.Admit(divisor: BigInteger) : BigInteger =
        if divisor.IsOne then
            denominator
        else
            if not (denominator % divisor).IsZero then
                let factor = divisor / BigInteger.GreatestCommonDivisor(denominator, divisor)
                denominator <- denominator * factor

                for term in 0 .. count - 1 do
                    numerators[term] <- numerators[term] * factor

            denominator / divisor

    member private _.Append(numerator: BigInteger, monomial: ReadOnlySpan<Power>) : unit =
        let start = starts[count]

        if count = numerators.Length then
            numerators <- Arrays.resize (grown (int64 count)) numerators
            starts <- Arrays.resize (numerators.Length + 1) starts

        if monomial.Length > powers.Length - start then
            powers <- Arrays.resize (grown (int64 start + int64 monomial.Length)) powers

        for index in 0 .. monomial.Length - 1 do
            powers[start + index] <- monomial[index]

        numerators[count] <- numerator
        count <- count + 1
        starts[count] <- start + monomial.Length

    member private this.Slot(monomial: ReadOnlySpan<Power>) : int =
        let mask = slots.Length - 1
        let mutable slot = Powers.Hash monomial &&& mask

        while slots[slot] <> 0 && not (Powers.Equal(this.Monomial(slots[slot] - 1), monomial)) do
            slot <- (slot + 1) &&& mask

        slot

    member private this.Rehash() : unit =
        // `grown` keeps the count below 2^30, so the largest table always has a free slot.
        let size = Math.Min(3L * int64 (Math.Max(count, termCapacity)) + 16L, 1L <<< 30)
        slots <- Arrays.create<int> (int (BitOperations.RoundUpToPowerOf2(uint32 size)))

        for term in 0 .. count - 1 do
            slots[this.Slot(this.Monomial term)] <- term + 1

    /// The numerator that a monomial has so far.
    member this.NumeratorOf(monomial: ReadOnlySpan<Power>) : BigInteger =
        if slots.Length = 0 then
            this.Rehash()

        match slots[this.Slot monomial] with
        | 0 -> BigInteger.Zero
        | slot -> numerators[slot - 1]

    /// Adds `numerator / Denominator` times the monomial.
    member this.Add(numerator: BigInteger, monomial: ReadOnlySpan<Power>) : unit =
        if numerator.IsZero then
            ()
        elif
            slots.Length = 0
            && (count = 0 || ring.Order.Compare(this.Monomial(count - 1), monomial) > 0)
        then
            this.Append(numerator, monomial)
        else
            if count >= slots.Length / 2 then
                this.Rehash()

            let slot = this.Slot monomial

            if slots[slot] = 0 then
                this.Append(numerator, monomial)
                slots[slot] <- count
            else
                let term = slots[slot] - 1
                numerators[term] <- numerators[term] + numerator

    /// Adds a fraction, whose denominator is positive, times the monomial.
    member this.Add(numerator: BigInteger, divisor: BigInteger, monomial: ReadOnlySpan<Power>) : unit =
        let factor = this.Admit divisor
        this.Add((if factor.IsOne then numerator else numerator * factor), monomial)

    member this.Add(terms: TermList) : unit =
        let factor = this.Admit terms.Denominator

        for term in 0 .. terms.Count - 1 do
            this.Add(terms.Numerator term * factor, terms.Monomial term)

    /// Merge sort, descending, that skips halves already in order: sums arrive as a few long runs.
    member private this.Sort(terms: int[], spare: int[], first: int, last: int) : unit =
        if last - first > 1 then
            let middle = first + (last - first) / 2
            this.Sort(terms, spare, first, middle)
            this.Sort(terms, spare, middle, last)

            if ring.Order.Compare(this.Monomial terms[middle - 1], this.Monomial terms[middle]) < 0 then
                Array.Copy(terms, first, spare, first, middle - first)
                let mutable left = first
                let mutable right = middle

                while left < middle do
                    let target = left + right - middle

                    if
                        right < last
                        && ring.Order.Compare(this.Monomial spare[left], this.Monomial terms[right]) < 0
                    then
                        terms[target] <- terms[right]
                        right <- right + 1
                    else
                        terms[target] <- spare[left]
                        left <- left + 1

    member this.ToTermList() : TermList =
        denominator <- Content.Normalize(ring, numerators, count, denominator)
        let mutable live = 0

        for term in 0 .. count - 1 do
            if not numerators[term].IsZero then
                live <- live + 1

        if slots.Length = 0 && live = count then
            TermList(ring, count, starts, powers, numerators, denominator)
        else
            let terms = Arrays.create<int> live
            let mutable next = 0
            let mutable length = 0

            for term in 0 .. count - 1 do
                if not numerators[term].IsZero then
                    terms[next] <- term
                    next <- next + 1
                    length <- length + starts[term + 1] - starts[term]

            this.Sort(terms, Arrays.create<int> live, 0, live)
            let sorted = TermAccumulator(ring, live, length)

            for term in terms do
                sorted.Append(numerators[term], this.Monomial term)

            sorted.Divide denominator
            sorted.ToTermList()
