using System.Diagnostics;

namespace Heterosis.Numerics;

/// <summary>
/// The Cholesky factorisation A = U'U of a symmetric positive definite matrix, where U is upper triangular. One object
/// factorises any number of matrices of its size, and allocates nothing to do so.
/// </summary>
/// <param name="n">The number of rows and columns.</param>
internal sealed class Cholesky(int n)
{
    // A pivot below this share of its diagonal element is only rounding error.
    private const double LeastRelativePivot = 1e-15;

    /// <summary>U. It is the identity until a matrix is factorised.</summary>
    public Matrix Factor { get; } = Matrix.Identity(n);

    /// <summary>Factorises the matrix whose upper triangle is given.</summary>
    /// <returns>
    /// False if the matrix is not finite, or not positive definite to working precision. <see cref="Factor"/> is then
    /// unusable until a later call succeeds.
    /// </returns>
    public bool TryFactorize(Matrix symmetric)
    {
        Debug.Assert(symmetric.Columns == n && symmetric.Rows >= n);
        var succeeded = Simd.Wide ? TryFactorize<Lanes512>(symmetric, Factor) : TryFactorize<Lanes>(symmetric, Factor);
        Debug.Assert(!succeeded || ReproducesDiagonal(symmetric));
        return succeeded;
    }

    /// <summary>Replaces the padded row b by the solution y of U'y = b, by forward substitution.</summary>
    public void SolveTransposedFactor(Span<double> b)
    {
        Debug.Assert(b.Length == Factor.Stride);
        for (var i = 0; i < n; i++)
        {
            var y = b[i] / Factor[i, i];
            Blas1.Axpy(b, -y, Factor[i]);
            b[i] = y;
        }
    }

    /// <summary>Replaces the padded row b by the solution x of A x = b.</summary>
    public void Solve(Span<double> b)
    {
        SolveTransposedFactor(b);

        // Back substitution solves U x = y.
        for (var i = n - 1; i >= 0; i--)
        {
            var y = b[i];
            b[i] = 0;
            b[i] = (y - Blas1.Dot(Factor[i], b)) / Factor[i, i];
        }
    }

    // Row i of U is row i of A less the sum over k < i of U[k, i] U[k], divided by the root of its pivot.
    private static bool TryFactorize<T>(Matrix symmetric, Matrix upper) where T : struct, ILanes<T>
    {
        var cells = upper.Cells;
        var stride = upper.Stride;
        for (var i = 0; i < upper.Columns; i++)
        {
            var row = upper[i];
            var rowStart = i * stride;

            // The first column of the register that holds the diagonal element.
            var first = i & -T.Count;
            for (var j = first; j < stride; j += T.Count)
            {
                // Two sums, so that one multiplication need not wait for the last.
                T even = 0.0, odd = 0.0;
                var above = 0;
                for (; above + stride < rowStart; above += 2 * stride)
                {
                    even = T.MultiplyAdd(cells[above + i], T.Load(cells, above + j), even);
                    odd = T.MultiplyAdd(cells[above + stride + i], T.Load(cells, above + stride + j), odd);
                }

                if (above < rowStart) even = T.MultiplyAdd(cells[above + i], T.Load(cells, above + j), even);
                (T.Load(symmetric[i], j) - (even + odd)).Store(row, j);
            }

            var pivot = row[i];
            var isUsable = double.IsFinite(pivot) && pivot > LeastRelativePivot * Math.Abs(symmetric[i, i]);
            if (!isUsable) return false;

            T scale = 1 / Math.Sqrt(pivot);
            for (var j = first; j < stride; j += T.Count) (T.Load(row, j) * scale).Store(row, j);
            row[first..i].Clear();
        }

        return true;
    }

    // The factorisation is backward stable, so this holds however ill-conditioned A is, unless products underflow.
    private bool ReproducesDiagonal(Matrix symmetric)
    {
        for (var j = 0; j < n; j++)
        {
            double sum = 0;
            for (var k = 0; k <= j; k++) sum += Factor[k, j] * Factor[k, j];
            if (Math.Abs(sum - symmetric[j, j]) > 1e-9 * symmetric[j, j] + 1e-300) return false;
        }

        return true;
    }
}
