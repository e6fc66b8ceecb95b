namespace Polytropes.Algebra

open System.Buffers
open System.Collections.Generic
open System.Runtime.InteropServices
open System.Threading

/// The reduced Gröbner basis of an ideal, in the term order of its ring.
[<Sealed>]
type GroebnerBasis =
    /// <summary>Computes the basis by F4. Over the rationals the result is proven, unless it is
    /// probabilistic.</summary>
    /// <param name="ring">The ring of the generators, whose order is used.</param>
    /// <param name="generators">Polynomials of the ring; zeros and repeats do no harm.</param>
    /// <param name="probabilistic">Saves time at a very small risk of a wrong result: reduces random combinations of
    /// rows, and over the rationals skips the proof.</param>
    /// <param name="options">Threads, progress and limits.</param>
    /// <param name="cancellation">Stops the computation.</param>
    /// <exception cref="T:Polytropes.Algebra.InputException">A generator belongs to another ring.</exception>
    /// <exception cref="T:Polytropes.Algebra.LimitException">The computation grows past a limit.</exception>
    static member Compute:
        ring: PolynomialRing *
        generators: seq<Polynomial> *
        [<Optional; DefaultParameterValue(false)>] probabilistic: bool *
        [<Optional; DefaultParameterValue(null: ComputeOptions | null)>] options: (ComputeOptions | null) *
        [<Optional>] cancellation: CancellationToken ->
            GroebnerBasis

    /// <summary>
    /// Computes the elements of the basis whose degree is at most a bound, for homogeneous generators. They give the
    /// normal forms of polynomials up to that degree.
    /// </summary>
    /// <exception cref="T:Polytropes.Algebra.InputException">
    /// A generator is not homogeneous or belongs to another ring, or the bound is negative.
    /// </exception>
    static member ComputeUpToDegree:
        ring: PolynomialRing *
        generators: seq<Polynomial> *
        degree: int *
        [<Optional; DefaultParameterValue(false)>] probabilistic: bool *
        [<Optional; DefaultParameterValue(null: ComputeOptions | null)>] options: (ComputeOptions | null) *
        [<Optional>] cancellation: CancellationToken ->
            GroebnerBasis

    /// The ring, whose order the basis belongs to.
    member Ring: PolynomialRing

    /// The elements, monic and by ascending leading term. The zero ideal has none.
    member Polynomials: IReadOnlyList<Polynomial>

    /// The number of elements.
    member internal Count: int

    /// An element made afresh and not kept, so that a large basis can be written out in little memory.
    member internal Element: index: int -> Polynomial

    /// Writes each element and a line feed in UTF-8, much faster than printing them one by one.
    member internal WriteTo: writer: IBufferWriter<byte> * options: ComputeOptions -> unit

    /// <summary>The normal form: the remainder in which no leading term of the basis divides a term.</summary>
    /// <exception cref="T:Polytropes.Algebra.InputException">
    /// The polynomial belongs to another ring, or its degree is past the bound of the basis.
    /// </exception>
    member Reduce:
        polynomial: Polynomial *
        [<Optional; DefaultParameterValue(null: ComputeOptions | null)>] options: (ComputeOptions | null) *
        [<Optional>] cancellation: CancellationToken ->
            Polynomial

    /// <summary>The normal forms, in order. They come from one matrix, which is much faster than one by one.</summary>
    /// <exception cref="T:Polytropes.Algebra.InputException">
    /// A polynomial belongs to another ring, or its degree is past the bound of the basis.
    /// </exception>
    member Reduce:
        polynomials: seq<Polynomial> *
        [<Optional; DefaultParameterValue(null: ComputeOptions | null)>] options: (ComputeOptions | null) *
        [<Optional>] cancellation: CancellationToken ->
            IReadOnlyList<Polynomial>

    /// The elements, one a line.
    override ToString: unit -> string
