using System.Runtime.Intrinsics;

namespace Heterosis.Numerics;

/// <summary>The vector width in use. Rows are padded to it, so no kernel needs a scalar tail.</summary>
internal static class Simd
{
    /// <summary>The most doubles that any register holds.</summary>
    public const int MaxWidth = 8;

    /// <summary>
    /// Whether kernels run on <see cref="Lanes512"/>. HETEROSIS_EMULATE_512 lets a processor without
    /// AVX-512 test that path, through the runtime's software fallback.
    /// </summary>
    public static readonly bool Wide =
        Vector512.IsHardwareAccelerated || Environment.GetEnvironmentVariable("HETEROSIS_EMULATE_512") == "1";

    /// <summary>Doubles per register.</summary>
    public static int Width => Wide ? Lanes512.Count : Lanes.Count;

    public static int Padded(int length) => (length + Width - 1) & -Width;

    /// <summary>A padded row of zeros.</summary>
    public static double[] Row(int length) => new double[Padded(length)];

    /// <summary>A padded copy.</summary>
    public static double[] Row(ReadOnlySpan<double> values)
    {
        var row = Row(values.Length);
        values.CopyTo(row);
        return row;
    }
}
