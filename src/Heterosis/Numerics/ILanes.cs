namespace Heterosis.Numerics;

/// <summary>
/// One vector register of doubles. A kernel is generic in this, so it is written once for every width.
/// A comparison gives a mask: a lane of all ones where it holds, of zeros where it does not.
/// </summary>
internal interface ILanes<TSelf> where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>Reads a whole register. The range is checked only in debug builds.</summary>
    static abstract TSelf Load(ReadOnlySpan<double> source, int index);

    /// <summary>Writes a whole register. The range is checked only in debug builds.</summary>
    void Store(Span<double> destination, int index);

    double Sum();

    /// <summary>Puts the value in every lane.</summary>
    static abstract implicit operator TSelf(double value);

    static abstract TSelf operator +(TSelf a, TSelf b);
    static abstract TSelf operator -(TSelf a, TSelf b);
    static abstract TSelf operator *(TSelf a, TSelf b);
    static abstract TSelf operator /(TSelf a, TSelf b);
    static abstract TSelf operator <(TSelf a, TSelf b);
    static abstract TSelf operator >(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);
    static abstract TSelf operator |(TSelf a, TSelf b);
    static abstract TSelf operator ^(TSelf a, TSelf b);
    static abstract TSelf operator <<(TSelf a, int bits);
    static abstract TSelf operator >>>(TSelf a, int bits);

    /// <summary>Adds the lanes' bits as 64-bit integers.</summary>
    static abstract TSelf AddBits(TSelf a, TSelf b);

    /// <summary>a * b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Select(TSelf mask, TSelf whereSet, TSelf otherwise);
    static abstract bool Any(TSelf mask);

    /// <summary>
    /// The smaller lane. The result for NaN depends on the processor, as it does for <see cref="Max"/>.
    /// </summary>
    static abstract TSelf Min(TSelf a, TSelf b);
    static abstract TSelf Max(TSelf a, TSelf b);
    static abstract TSelf Abs(TSelf a);
    static abstract TSelf Floor(TSelf a);

    /// <summary>The nearest integer; the even one at a tie.</summary>
    static abstract TSelf Round(TSelf a);
    static abstract TSelf Sqrt(TSelf a);
}
