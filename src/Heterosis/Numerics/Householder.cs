namespace Heterosis.Numerics;

/// <summary>
/// Householder reflections H = I - v v', where v is a padded row with v'v = 2 that is zero before the index
/// <c>start</c>.
/// </summary>
internal static class Householder
{
    /// <summary>
    /// Replaces x, which is zero before start and has this positive length, by the v for which H x is zero except at
    /// start.
    /// </summary>
    /// <returns>That element of H x.</returns>
    public static double MakeVector(Span<double> x, int start, double length)
    {
        // This sign avoids cancellation.
        var image = -Math.CopySign(length, x[start]);
        x[start] -= image;
        Blas1.Scal(x, 1 / (Math.Sqrt(length) * Math.Sqrt(Math.Abs(x[start]))));
        return image;
    }

    /// <summary>x = H x</summary>
    public static void Reflect(Span<double> x, ReadOnlySpan<double> v, int start)
    {
        var first = start & -Simd.Width;
        var tail = x[first..v.Length];
        Blas1.Axpy(tail, -Blas1.Dot(tail, v[first..]), v[first..]);
    }

    /// <summary>Reflects each row of the matrix from <paramref name="from"/> to before <paramref name="to"/>.</summary>
    public static void ReflectRows(Matrix matrix, int from, int to, ReadOnlySpan<double> v, int start)
    {
        var row = from;
        for (; row + 4 <= to; row += 4)
        {
            if (Simd.Wide) ReflectFourRows<Lanes512>(matrix, row, v, start);
            else ReflectFourRows<Lanes>(matrix, row, v, start);
        }

        for (; row < to; row++) Reflect(matrix[row], v, start);
    }

    // The four rows share each load of v, and their sums need not wait for one another.
    private static void ReflectFourRows<T>(Matrix matrix, int row, ReadOnlySpan<double> v, int start)
        where T : struct, ILanes<T>
    {
        Simd.AssertPadded(v.Length, matrix.Stride);
        var a = matrix[row];
        var b = matrix[row + 1];
        var c = matrix[row + 2];
        var d = matrix[row + 3];
        var first = start & -T.Count;
        T sumA = 0.0, sumB = 0.0, sumC = 0.0, sumD = 0.0;
        for (var i = first; i < v.Length; i += T.Count)
        {
            var vector = T.Load(v, i);
            sumA = T.MultiplyAdd(vector, T.Load(a, i), sumA);
            sumB = T.MultiplyAdd(vector, T.Load(b, i), sumB);
            sumC = T.MultiplyAdd(vector, T.Load(c, i), sumC);
            sumD = T.MultiplyAdd(vector, T.Load(d, i), sumD);
        }

        T scaleA = -sumA.Sum(), scaleB = -sumB.Sum(), scaleC = -sumC.Sum(), scaleD = -sumD.Sum();
        for (var i = first; i < v.Length; i += T.Count)
        {
            var vector = T.Load(v, i);
            T.MultiplyAdd(scaleA, vector, T.Load(a, i)).Store(a, i);
            T.MultiplyAdd(scaleB, vector, T.Load(b, i)).Store(b, i);
            T.MultiplyAdd(scaleC, vector, T.Load(c, i)).Store(c, i);
            T.MultiplyAdd(scaleD, vector, T.Load(d, i)).Store(d, i);
        }
    }
}
