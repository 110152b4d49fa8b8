namespace Heterosis.Numerics;

/// <summary>
/// Vector arithmetic on rows that are padded to the vector width (see <see cref="Simd"/>). This file holds the routines
/// of level 1 BLAS under their usual names, but with the result as the first argument. A result may be an operand too.
/// </summary>
internal static partial class Blas1
{
    // A row up to this length is copied or cleared faster by a loop than by a call into the runtime.
    private const int LongestInline = 256;

    /// <summary>y = x</summary>
    public static void Copy(Span<double> y, ReadOnlySpan<double> x)
    {
        if (x.Length != y.Length || y.Length > LongestInline) x.CopyTo(y);
        else if (Simd.Wide) Copy<Lanes512>(y, x);
        else Copy<Lanes>(y, x);
    }

    /// <summary>(x, y) = (y, x)</summary>
    public static void Swap(Span<double> x, Span<double> y)
    {
        if (Simd.Wide) Swap<Lanes512>(x, y);
        else Swap<Lanes>(x, y);
    }

    /// <summary>x = alpha x</summary>
    public static void Scal(Span<double> x, double alpha)
    {
        if (Simd.Wide) Scal<Lanes512>(x, alpha);
        else Scal<Lanes>(x, alpha);
    }

    /// <summary>y = y + alpha x</summary>
    public static void Axpy(Span<double> y, double alpha, ReadOnlySpan<double> x) => Axpby(y, 1, alpha, x);

    /// <summary>y = beta y + alpha x. It reads y even if beta is 0, so an infinity or NaN there gives NaN.</summary>
    public static void Axpby(Span<double> y, double beta, double alpha, ReadOnlySpan<double> x)
    {
        if (Simd.Wide) Axpby<Lanes512>(y, beta, alpha, x);
        else Axpby<Lanes>(y, beta, alpha, x);
    }

    /// <summary>A Givens rotation: (x, y) = (cos x + sin y, cos y - sin x)</summary>
    public static void Rot(Span<double> x, Span<double> y, double cos, double sin)
    {
        if (Simd.Wide) Rot<Lanes512>(x, y, cos, sin);
        else Rot<Lanes>(x, y, cos, sin);
    }

    /// <summary>x'y. The padding takes part, so in one row it must be zero, and in the other finite.</summary>
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        Simd.Wide ? Dot<Lanes512>(x, y) : Dot<Lanes>(x, y);

    /// <summary>The Euclidean norm. Unlike BLAS's it is not scaled, so elements above 1e154 make it infinite.</summary>
    public static double Nrm2(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    private static void Copy<T>(Span<double> y, ReadOnlySpan<double> x) where T : struct, ILanes<T>
    {
        Simd.AssertPadded(y.Length, x.Length);
        for (var j = 0; j < y.Length; j += T.Count) T.Load(x, j).Store(y, j);
    }

    private static void Swap<T>(Span<double> x, Span<double> y) where T : struct, ILanes<T>
    {
        Simd.AssertPadded(x.Length, y.Length);
        for (var j = 0; j < x.Length; j += T.Count)
        {
            var oldX = T.Load(x, j);
            T.Load(y, j).Store(x, j);
            oldX.Store(y, j);
        }
    }

    private static void Scal<T>(Span<double> x, T alpha) where T : struct, ILanes<T>
    {
        Simd.AssertPadded(x.Length);
        for (var j = 0; j < x.Length; j += T.Count) (alpha * T.Load(x, j)).Store(x, j);
    }

    private static void Axpby<T>(Span<double> y, T beta, T alpha, ReadOnlySpan<double> x) where T : struct, ILanes<T>
    {
        Simd.AssertPadded(y.Length, x.Length);
        for (var j = 0; j < y.Length; j += T.Count) T.MultiplyAdd(alpha, T.Load(x, j), beta * T.Load(y, j)).Store(y, j);
    }

    private static void Rot<T>(Span<double> x, Span<double> y, T cos, T sin) where T : struct, ILanes<T>
    {
        Simd.AssertPadded(x.Length, y.Length);
        for (var j = 0; j < x.Length; j += T.Count)
        {
            var oldX = T.Load(x, j);
            var oldY = T.Load(y, j);
            T.MultiplyAdd(cos, oldX, sin * oldY).Store(x, j);
            (cos * oldY - sin * oldX).Store(y, j);
        }
    }

    private static double Dot<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> y) where T : struct, ILanes<T>
    {
        Simd.AssertPadded(x.Length, y.Length);
        T sum = 0.0;
        for (var j = 0; j < x.Length; j += T.Count) sum = T.MultiplyAdd(T.Load(x, j), T.Load(y, j), sum);
        return sum.Sum();
    }
}
