namespace Polytropes.Algebra

open System
open System.Globalization
open System.Numerics
open System.Runtime.InteropServices
open Rationals

/// The one reader of numbers in text: `12`, `-7/2`, `0.125`, `1.5e-3`, all exact.
[<AbstractClass; Sealed>]
type internal ExactNumber =
    /// The most digits of a number, counting those that its exponent stands for.
    static member MaxDigits: int = 100_000

    static member TooLong(line: int, column: int) : LimitException =
        LimitException($"a number has more than {ExactNumber.MaxDigits} digits, which is the limit", line, column)

    /// The hyphen, or the minus sign or en dash that word processors put in its place.
    static member IsMinus(symbol: char) : bool =
        symbol = '-' || symbol = '\u2212' || symbol = '\u2013'

    static member private SkipDigits(text: ReadOnlySpan<char>, start: int) : int =
        let mutable position = start

        while position < text.Length && Char.IsAsciiDigit text[position] do
            position <- position + 1

        position

    static member private SkipSign(text: ReadOnlySpan<char>, start: int) : int =
        if start < text.Length && (text[start] = '+' || ExactNumber.IsMinus text[start]) then
            start + 1
        else
            start

    static member private Integer(digits: ReadOnlySpan<char>) : BigInteger =
        if digits.Length > 18 then
            BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture)
        else
            // 18 digits stay below 2^63.
            let mutable value = 0L

            for index in 0 .. digits.Length - 1 do
                value <- value * 10L + int64 (int digits[index] - int '0')

            BigInteger value

    /// Reads the unsigned decimal that starts the text and returns its length, or 0 if there is none.
    /// Raises a LimitException, without a place, past the limit on digits.
    static member ReadDecimal(text: ReadOnlySpan<char>, [<Out>] value: byref<Rational>) : int =
        let point = ExactNumber.SkipDigits(text, 0)
        let hasPoint = point < text.Length && text[point] = '.'

        let mutable length =
            if hasPoint then
                ExactNumber.SkipDigits(text, point + 1)
            else
                point

        let decimals = if hasPoint then length - point - 1 else 0
        let mutable exponent = 0

        if point + decimals = 0 then
            value <- Rational BigInteger.Zero
            0
        else
            if length < text.Length && (text[length] = 'e' || text[length] = 'E') then
                let first = ExactNumber.SkipSign(text, length + 1)
                let last = ExactNumber.SkipDigits(text, first)

                for index in first .. last - 1 do
                    // Saturating just past the limit keeps this below 2^31.
                    exponent <- Math.Min(exponent * 10 + int text[index] - int '0', ExactNumber.MaxDigits + 1)

                if last > first then
                    exponent <-
                        if ExactNumber.IsMinus text[length + 1] then
                            -exponent
                        else
                            exponent

                    length <- last

            if point + decimals > ExactNumber.MaxDigits - Math.Abs exponent then
                raise (ExactNumber.TooLong(0, 0))

            let mutable digits = ExactNumber.Integer(text.Slice(0, point))

            if decimals > 0 then
                let tail = ExactNumber.Integer(text.Slice(point + 1, decimals))
                digits <- digits * BigInteger.Pow(BigInteger 10, decimals) + tail

            let shift = exponent - decimals

            value <-
                if shift = 0 then
                    Rational digits
                elif shift > 0 then
                    Rational(digits * BigInteger.Pow(BigInteger 10, shift))
                else
                    Fraction.Create(digits, BigInteger.Pow(BigInteger 10, -shift))

            length

    /// Reads the whole text as a signed decimal or a quotient of two, in lowest terms; false if it is neither.
    /// Too many digits raise a LimitException and a zero denominator an InputException, both without a place.
    static member TryParse(text: ReadOnlySpan<char>, [<Out>] value: byref<Rational>) : bool =
        let start = ExactNumber.SkipSign(text, 0)
        let mutable position = start + ExactNumber.ReadDecimal(text.Slice start, &value)

        if position = start then
            false
        else
            if start > 0 && text[0] <> '+' then
                value <- Rational(-value.Numerator, value.Denominator)

            if position < text.Length && text[position] = '/' then
                let first = ExactNumber.SkipSign(text, position + 1)
                let mutable divisor = value
                let length = ExactNumber.ReadDecimal(text.Slice first, &divisor)

                if length > 0 && first + length = text.Length then
                    let top = value.Numerator * divisor.Denominator
                    let top = if ExactNumber.IsMinus text[position + 1] then -top else top
                    value <- Fraction.Create(top, value.Denominator * divisor.Numerator)
                    position <- text.Length

            position = text.Length
