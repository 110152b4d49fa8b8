using System.Diagnostics;

namespace Heterosis.Numerics;

/// <summary>
/// Minimises |E u - e| over u ≥ 0, by the active-set method of Lawson and Hanson (Solving Least Squares Problems,
/// 1974). The columns of E may be zero, repeated or dependent. One object solves any number of problems, and allocates
/// nothing to do so.
/// </summary>
/// <param name="length">The length of a column. Shorter ones are padded with zeros.</param>
/// <param name="maxColumns">The most columns that a problem has.</param>
internal sealed class NonNegativeLeastSquares(int length, int maxColumns)
{
    // A column is not freed if it is orthogonal to the residual, or spanned by the free ones, to these shares.
    private const double OptimalityTolerance = 1e-14;
    private const double RankTolerance = 1e-12;

    private readonly UpdatableQr _qr = new(length);
    private readonly int[] _free = new int[length];
    private readonly double[] _coefficients = new double[maxColumns];
    private readonly double[] _norms = new double[maxColumns];
    private readonly bool[] _isCandidate = new bool[maxColumns];
    private readonly double[] _transformed = new double[length];
    private readonly double[] _residual = Simd.Row(length);
    private int _count;

    /// <summary>The last solution u. The columns with positive coefficients are linearly independent.</summary>
    public ReadOnlySpan<double> Coefficients => _coefficients.AsSpan(0, _count);

    /// <summary>e - E u as a padded row. It is orthogonal to the columns with positive coefficients.</summary>
    public ReadOnlySpan<double> Residual => _residual;

    /// <summary>Finds <see cref="Coefficients"/> and <see cref="Residual"/>.</summary>
    /// <param name="columns">Holds a column of E in each row.</param>
    /// <param name="count">The number of columns.</param>
    /// <param name="target">The padded row e.</param>
    public void Solve(Matrix columns, int count, ReadOnlySpan<double> target)
    {
        Debug.Assert(columns.Columns == length && count <= maxColumns && target.Length == _residual.Length);
        _count = count;
        _qr.Reset();
        target.CopyTo(_residual);
        for (var j = 0; j < count; j++)
        {
            _coefficients[j] = 0;
            _norms[j] = Blas1.Nrm2(columns[j]);
            _isCandidate[j] = double.IsNormal(_norms[j]);
        }

        // Only rounding errors can make the method cycle, and they do so at the solution.
        var leastSlope = OptimalityTolerance * Blas1.Nrm2(target);
        for (var iteration = 0; iteration < 5 * count; iteration++)
        {
            var column = SteepestCandidate(columns, leastSlope);
            if (column < 0) return;
            _isCandidate[column] = false;
            var isIndependent = _qr.Transform(_transformed, columns[column]) > RankTolerance * _norms[column];
            if (!isIndependent) continue;

            _free[_qr.Count] = column;
            _qr.Append(_transformed);
            while (!TryReachLeastSquares(target)) FixZeros();
            UpdateResidual(target);
        }
    }

    private int SteepestCandidate(Matrix columns, double leastSlope)
    {
        var steepest = -1;
        for (var j = 0; j < _count; j++)
        {
            if (!_isCandidate[j]) continue;
            var slope = Blas1.Dot(columns[j], _residual) / _norms[j];
            if (!(slope > leastSlope)) continue;
            leastSlope = slope;
            steepest = j;
        }

        return steepest;
    }

    // Moves towards the least-squares solution on the free columns, and stops where a coefficient reaches zero.
    private bool TryReachLeastSquares(ReadOnlySpan<double> target)
    {
        var solution = _transformed;
        for (var k = 0; k < _qr.Count; k++) solution[k] = Blas1.Dot(_qr.Basis[k], target);
        _qr.Solve(solution);

        var share = 1.0;
        var blocking = -1;
        for (var k = 0; k < _qr.Count; k++)
        {
            if (solution[k] > 0) continue;
            var current = _coefficients[_free[k]];
            var reach = current > 0 ? current / (current - solution[k]) : 0;
            if (reach > share) continue;
            share = reach;
            blocking = k;
        }

        for (var k = 0; k < _qr.Count; k++)
        {
            ref var coefficient = ref _coefficients[_free[k]];
            coefficient = k == blocking ? 0 : (1 - share) * coefficient + share * solution[k];
        }

        return blocking < 0;
    }

    private void FixZeros()
    {
        for (var k = _qr.Count - 1; k >= 0; k--)
        {
            var column = _free[k];
            if (_coefficients[column] > 0) continue;
            _coefficients[column] = 0;
            _isCandidate[column] = true;
            _qr.RemoveAt(k);
            Array.Copy(_free, k + 1, _free, k, _qr.Count - k);
        }
    }

    // The projection of e stays accurate where large coefficients would cancel in e - E u.
    private void UpdateResidual(ReadOnlySpan<double> target)
    {
        Blas1.Clear(_residual);
        for (var k = _qr.Count; k < length; k++) Blas1.Axpy(_residual, Blas1.Dot(_qr.Basis[k], target), _qr.Basis[k]);
    }
}
