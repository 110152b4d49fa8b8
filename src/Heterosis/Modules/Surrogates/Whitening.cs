using Heterosis.Numerics;

namespace Heterosis.Modules.Surrogates;

/// <summary>
/// An affine map after which some points lie round the origin, with coordinates of about 1. A regression on the mapped
/// points is well conditioned, wherever the points lie and however narrow their cloud is.
/// </summary>
/// <param name="units">Each coordinate's natural length, such as its range.</param>
/// <param name="maxPoints">The most points to which it is fitted.</param>
internal sealed class Whitening(double[] units, int maxPoints)
{
    private readonly int _n = units.Length;
    private readonly double[] _centre = Simd.Row(units.Length), _scales = Simd.Row(units.Length);

    // The last tile of the product may read one row beyond the points.
    private readonly Matrix _scaledPoints = new(maxPoints + 1, units.Length);
    private readonly Matrix _moments = new(Blas3.TiledRows(units.Length), units.Length);
    private readonly Cholesky _cholesky = new(units.Length);
    private bool _decorrelates;

    /// <summary>Centres the map on the first of the rows, and scales each coordinate by the points' spread.</summary>
    /// <param name="points">Holds the points.</param>
    /// <param name="rows">The rows in use.</param>
    /// <param name="decorrelates">Whether it also removes correlations, if the points span all directions.</param>
    public void Fit(Matrix points, ReadOnlySpan<int> rows, bool decorrelates)
    {
        points[rows[0]].CopyTo(_centre);
        FitScales(points, rows);
        _decorrelates = false;
        if (!decorrelates) return;

        for (var k = 0; k < rows.Length; k++)
        {
            Apply(points[rows[k]], _scaledPoints[k]);
            Blas1.Scal(_scaledPoints[k], 1 / Math.Sqrt(rows.Length));
        }

        _moments.Cells.Clear();
        Blas3.Gemmt(_moments, 0, _scaledPoints, _scaledPoints, rows.Length);
        _decorrelates = _cholesky.TryFactorize(_moments);
    }

    /// <summary>Maps a point to the padded row u. A coordinate in which the points agree becomes 0.</summary>
    public void Apply(ReadOnlySpan<double> point, Span<double> u)
    {
        for (var j = 0; j < _n; j++) u[j] = _scales[j] > 0 ? (point[j] - _centre[j]) / _scales[j] : 0;
        if (_decorrelates) _cholesky.SolveTransposedFactor(u);
    }

    /// <summary>Finds the point that is mapped to u. Both are padded rows.</summary>
    public void Invert(ReadOnlySpan<double> u, Span<double> point)
    {
        if (_decorrelates)
        {
            point.Clear();
            for (var j = 0; j < _n; j++) Blas1.Axpy(point, u[j], _cholesky.Factor[j]);
        }
        else
        {
            u.CopyTo(point);
        }

        Blas1.AddProduct(point, _centre, 1, _scales, point);
    }

    private void FitScales(Matrix points, ReadOnlySpan<int> rows)
    {
        var pooledVariance = 0.0;
        for (var j = 0; j < _n; j++)
        {
            var sum = 0.0;
            foreach (var row in rows)
            {
                var share = (points[row, j] - _centre[j]) / units[j];
                sum += share * share;
            }

            _scales[j] = units[j] * Math.Sqrt(sum / rows.Length);
            pooledVariance += sum / rows.Length / _n;
        }

        // Too few points leave even a linear model open. The scales then decide it, and must not be left to chance.
        if (rows.Length > _n) return;
        for (var j = 0; j < _n; j++) _scales[j] = units[j] * Math.Sqrt(pooledVariance);
    }
}
