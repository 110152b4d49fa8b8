using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Heterosis.Numerics;

/// <summary>Numbers that start on a cache line, so that no register of them lies across two.</summary>
internal readonly struct AlignedBuffer
{
    private const int CacheLine = 64;

    private readonly double[] _array;
    private readonly int _start;

    /// <param name="length">How many numbers.</param>
    /// <param name="pinned">
    /// Whether they stay aligned for good. That is too costly for a short run's buffers, which seldom live to see a
    /// collection, and lose only speed if one moves them.
    /// </param>
    public AlignedBuffer(int length, bool pinned = false)
    {
        _array = GC.AllocateArray<double>(checked(length + CacheLine / sizeof(double)), pinned);
        HugePages.Advise(_array);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0) & (CacheLine - 1)) / sizeof(double);
        Length = length;
    }

    public int Length { get; }

    public Span<double> Span => _array.AsSpan(_start, Length);

    public ref double this[int index] => ref _array[_start + index];

    /// <summary>The range is checked only in debug builds.</summary>
    public Span<double> Slice(int start, int length)
    {
        Debug.Assert(start >= 0 && length >= 0 && start + length <= Length);
        ref var first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_array), (uint)(_start + start));
        return MemoryMarshal.CreateSpan(ref first, length);
    }
}
