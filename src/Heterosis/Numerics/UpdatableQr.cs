using System.Diagnostics;

namespace Heterosis.Numerics;

/// <summary>
/// The QR factorisation of a matrix N whose columns come and go, as active-set methods need it: Q'N = [R; 0], with R
/// upper triangular. Each change costs O(n²). See Golub and Van Loan, Matrix Computations, on updating factorisations.
/// </summary>
/// <param name="n">The length of a column.</param>
internal sealed class UpdatableQr(int n)
{
    // Row k holds column k of R.
    private readonly Matrix _triangle = new(n, n);
    private readonly double[] _combination = Simd.Row(n);

    /// <summary>
    /// Q', whose rows from <see cref="Count"/> on are orthogonal to every column. It only ever is multiplied by
    /// orthogonal matrices, so if it starts as a matrix T instead of the identity, then T N is factorised.
    /// </summary>
    public Matrix Basis { get; } = Matrix.Identity(n);

    /// <summary>The number of columns.</summary>
    public int Count { get; private set; }

    /// <summary>Removes all columns, and starts again from the given basis, or else from the identity.</summary>
    public void Reset(Matrix? basis = null)
    {
        Count = 0;
        if (basis is not null)
        {
            basis.Cells.CopyTo(Basis.Cells);
            return;
        }

        Basis.Cells.Clear();
        for (var i = 0; i < n; i++) Basis[i, i] = 1;
    }

    /// <summary>Writes Q'v, for a padded row v.</summary>
    /// <returns>The length of its part from <see cref="Count"/> on, which is 0 if the columns span v.</returns>
    public double Transform(Span<double> transformed, ReadOnlySpan<double> vector)
    {
        for (var k = 0; k < n; k++) transformed[k] = Blas1.Dot(Basis[k], vector);
        return Remainder(transformed);
    }

    /// <summary>Appends a column that the others do not span, given as <see cref="Transform"/> wrote it.</summary>
    public void Append(ReadOnlySpan<double> transformed)
    {
        var first = Count;
        var diagonal = -Math.CopySign(Remainder(transformed), transformed[first]);
        Debug.Assert(diagonal != 0, "The column depends on the others.");

        // A Householder reflection maps the remainder to a multiple of its first axis.
        var head = transformed[first] - diagonal;
        Blas1.Copy(_combination, Basis[first]);
        for (var k = first + 1; k < n; k++) Blas1.Axpy(_combination, transformed[k] / head, Basis[k]);
        Blas1.Axpy(Basis[first], head / diagonal, _combination);
        for (var k = first + 1; k < n; k++) Blas1.Axpy(Basis[k], transformed[k] / diagonal, _combination);

        transformed[..first].CopyTo(_triangle[first]);
        _triangle[first, first] = diagonal;
        Count++;
    }

    /// <summary>Removes a column. Those after it move up by one.</summary>
    public void RemoveAt(int column)
    {
        Debug.Assert(column >= 0 && column < Count);
        Count--;
        for (var k = column; k < Count; k++) Blas1.Copy(_triangle[k], _triangle[k + 1]);

        // Givens rotations clear the entries that now lie below the diagonal.
        for (var k = column; k < Count; k++)
        {
            var length = double.Hypot(_triangle[k, k], _triangle[k, k + 1]);
            var cos = _triangle[k, k] / length;
            var sin = _triangle[k, k + 1] / length;
            Blas1.Rot(Basis[k], Basis[k + 1], cos, sin);
            for (var j = k; j < Count; j++)
            {
                var upper = _triangle[j, k];
                var lower = _triangle[j, k + 1];
                _triangle[j, k] = cos * upper + sin * lower;
                _triangle[j, k + 1] = cos * lower - sin * upper;
            }
        }
    }

    /// <summary>Replaces the first <see cref="Count"/> entries of b by the solution of R x = b.</summary>
    public void Solve(Span<double> b)
    {
        for (var k = Count - 1; k >= 0; k--)
        {
            var column = _triangle[k];
            b[k] /= column[k];
            for (var i = 0; i < k; i++) b[i] -= b[k] * column[i];
        }
    }

    /// <summary>Replaces the first <see cref="Count"/> entries of b by the solution of R'x = b.</summary>
    public void SolveTransposed(Span<double> b)
    {
        for (var k = 0; k < Count; k++)
        {
            var column = _triangle[k];
            var rest = b[k];
            for (var i = 0; i < k; i++) rest -= column[i] * b[i];
            b[k] = rest / column[k];
        }
    }

    private double Remainder(ReadOnlySpan<double> transformed)
    {
        double squares = 0;
        for (var k = Count; k < n; k++) squares += transformed[k] * transformed[k];
        return Math.Sqrt(squares);
    }
}
