using System.Numerics.Tensors;

namespace Heterosis.Perf.Algebra;

/// <summary>
/// System.Numerics.Tensors has no factorisations. These show how fast they would be if they were written with its
/// kernels in place of ours.
/// </summary>
internal static class TensorAlgebra
{
    /// <summary>Householder QR without pivoting. It overwrites A, which is stored column by column, and b.</summary>
    public static void SolveLeastSquares(Span<double> a, Span<double> b, Span<double> x)
    {
        var rows = b.Length;
        for (var k = 0; k < x.Length; k++)
        {
            var v = a.Slice(k * rows + k, rows - k);
            var diagonal = -Math.CopySign(TensorPrimitives.Norm(v), v[0]);
            v[0] -= diagonal;
            var scale = 1 / (diagonal * v[0]);
            for (var j = k + 1; j <= x.Length; j++)
            {
                var column = j < x.Length ? a.Slice(j * rows + k, rows - k) : b[k..];
                TensorPrimitives.FusedMultiplyAdd(v, scale * TensorPrimitives.Dot(v, column), column, column);
            }

            v[0] = diagonal;
        }

        for (var k = x.Length - 1; k >= 0; k--)
        {
            x[k] = b[k] / a[k * rows + k];
            TensorPrimitives.FusedMultiplyAdd(a.Slice(k * rows, k), -x[k], b[..k], b[..k]);
        }
    }

    /// <summary>Replaces the lower triangle of A, which is stored row by row, by its Cholesky factor.</summary>
    public static void FactorizeCholesky(Span<double> a, int n)
    {
        for (var i = 0; i < n; i++)
        {
            var row = a.Slice(i * n, n);
            for (var j = 0; j <= i; j++)
            {
                var rest = row[j] - TensorPrimitives.Dot(row[..j], a.Slice(j * n, j));
                row[j] = j < i ? rest / a[j * n + j] : Math.Sqrt(rest);
            }
        }
    }
}
