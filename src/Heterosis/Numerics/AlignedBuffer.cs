using System.Runtime.InteropServices;

namespace Heterosis.Numerics;

/// <summary>Numbers that start on a cache line, so that no register of them lies across two.</summary>
internal readonly struct AlignedBuffer
{
    private const int CacheLine = 64;

    private readonly double[] _pinned;
    private readonly int _start;

    public AlignedBuffer(int length)
    {
        _pinned = GC.AllocateArray<double>(length + CacheLine / sizeof(double), pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_pinned, 0) & (CacheLine - 1)) / sizeof(double);
        Length = length;
    }

    public int Length { get; }

    public Span<double> Span => _pinned.AsSpan(_start, Length);
}
