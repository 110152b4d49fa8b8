using System.Diagnostics;
using Heterosis.Suites.Primitives;
using Heterosis.Suites.Transforms;

namespace Heterosis.Suites.Landscapes;

/// <summary>
/// An immutable function of <see cref="Size"/> variables. A benchmark function is a tree of these: base functions are
/// its leaves, and transforms, sums, compositions and noise its inner nodes.
/// </summary>
internal abstract class Landscape(int size, int scratch = 0)
{
    [ThreadStatic]
    private static AlignedBuffer t_workspace;

    public int Size { get; } = size;

    /// <summary>How many numbers an evaluation needs for its intermediate points.</summary>
    public int ScratchLength { get; } = scratch;

    /// <summary>The value at an unpadded point. A thread allocates only when its workspace must grow.</summary>
    public double At(ReadOnlySpan<double> x, SplitMix64? noise = null)
    {
        Debug.Assert(x.Length == Size);
        var length = PointLayout.PaddedLength(Size);
        if (t_workspace.Length < length + ScratchLength)
            t_workspace = new AlignedBuffer(length + ScratchLength, pinned: true);
        var workspace = t_workspace.Span;
        x.CopyTo(workspace);
        return Evaluate(workspace[..length], workspace[length..], noise);
    }

    /// <summary>The value at a point that is laid out as <see cref="PointLayout"/> describes.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> x, Span<double> scratch, SplitMix64? noise);

    /// <summary>This function applied after the transforms, in order. Null transforms are skipped.</summary>
    public Landscape After(params Transform?[] steps) => TransformedLandscape.Of([.. steps.OfType<Transform>()], this);

    /// <summary>This function with a map applied to its value.</summary>
    public Landscape Then(Func<double, double> map) => new MappedLandscape(this, map);
}
