/// Arrays made without generic library code. No such code is precompiled for BigInteger or Rational, so
/// `Array.zeroCreate` would start the just-in-time compiler for the smallest job.
module internal Polytropes.Algebra.Arrays

open System

let inline create<'T> (length: int) : 'T[] =
    (Array.CreateInstance(typeof<'T>, length) :?> 'T[])

/// A copy that is cut, or padded with default values, to the given length.
let inline resize (length: int) (source: 'T[]) : 'T[] =
    let target = create<'T> length
    Array.Copy(source, target, Math.Min(length, source.Length))
    target

/// The items as an array that may be the caller's own, so it is only for reading at once.
let inline borrow (items: seq<'T>) : 'T[] =
    match items with
    | :? ('T[]) as array -> array
    | _ -> Seq.toArray items
