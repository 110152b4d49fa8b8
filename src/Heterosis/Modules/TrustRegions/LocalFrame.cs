using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// The coordinates in which the trust region is a ball. They cover the real variables alone, and are at first shares of
/// the ranges from which searches start. Their origin follows the search, and their axes can be turned and stretched.
/// </summary>
internal sealed class LocalFrame
{
    // A step that ends so near a bound, as a share of its length, is meant to end on it.
    private const double BoundTolerance = 1e-9;

    private readonly Box _box;
    private readonly int[] _reals;
    private readonly double[] _origin, _units, _shares, _reaches;

    // A step z changes the shares by the sum of z[i] _axes[i], and _duals is the inverse map.
    private readonly Matrix _axes, _duals, _product;

    public LocalFrame(Box box)
    {
        _box = box;
        _reals = box.Reals;
        _origin = Simd.Row(box.Dimension);
        _units = Array.ConvertAll(_reals, j => box.StartWidth[j] > 0 ? box.StartWidth[j] : box.Width[j]);
        _shares = Simd.Row(Dimension);
        _reaches = new double[Dimension];
        _axes = new Matrix(Dimension, Dimension);
        _duals = new Matrix(Dimension, Dimension);
        _product = new Matrix(Dimension, Dimension);
    }

    public int Dimension => _reals.Length;

    /// <summary>About the ratio of the longest axis to the shortest.</summary>
    public double Condition => Blas1.Nrm2(_axes.Cells) * Blas1.Nrm2(_duals.Cells) / Dimension;

    /// <summary>Makes the axes those of the box.</summary>
    public void Reset(ReadOnlySpan<double> origin)
    {
        MoveTo(origin);
        _axes.Cells.Clear();
        for (var i = 0; i < Dimension; i++) _axes[i, i] = 1;
        _axes.Cells.CopyTo(_duals.Cells);
        Array.Fill(_reaches, 1);
    }

    public void MoveTo(ReadOnlySpan<double> origin) => Blas1.Copy(_origin, origin);

    /// <summary>Takes new axes, which are orthogonal rows in the present coordinates.</summary>
    public void Turn(Matrix axes)
    {
        Multiply(axes, _axes);
        Multiply(axes, _duals);
        for (var i = 0; i < Dimension; i++) Blas1.Scal(_duals[i], 1 / Blas1.Dot(axes[i], axes[i]));
        for (var j = 0; j < Dimension; j++)
        {
            WriteColumn(j, _shares);
            _reaches[j] = Blas1.Nrm2(_shares);
        }
    }

    public void FromBox(ReadOnlySpan<double> point, Span<double> coordinates)
    {
        for (var i = 0; i < Dimension; i++) _shares[i] = (point[_reals[i]] - _origin[_reals[i]]) / _units[i];
        for (var i = 0; i < Dimension; i++) coordinates[i] = Blas1.Dot(_duals[i], _shares);
    }

    /// <summary>Writes the point of the box that a step from another reaches, clipped to the bounds.</summary>
    public void Step(ReadOnlySpan<double> from, ReadOnlySpan<double> step, Span<double> point)
    {
        Blas1.Copy(point, from);
        Blas1.Clear(_shares);
        for (var i = 0; i < Dimension; i++) Blas1.Axpy(_shares, step[i], _axes[i]);
        var length = Blas1.Nrm2(step);
        for (var i = 0; i < Dimension; i++)
        {
            var j = _reals[i];
            var tolerance = BoundTolerance * length * _reaches[i] * _units[i];
            point[j] += _shares[i] * _units[i];
            if (point[j] <= _box.Lower[j] + tolerance) point[j] = _box.Lower[j];
            else if (point[j] >= _box.Upper[j] - tolerance) point[j] = _box.Upper[j];
        }
    }

    /// <summary>How far a point is from a real variable's bound, on the side 1 or -1.</summary>
    public double Room(ReadOnlySpan<double> point, int i, int side)
    {
        var j = _reals[i];
        var gap = side > 0 ? _box.Upper[j] - point[j] : point[j] - _box.Lower[j];
        return Math.Max(0, gap / _units[i] / _reaches[i]);
    }

    /// <summary>Writes the bounds that lie within reach of a point, as conditions on a step from it.</summary>
    public void WriteBounds(ReadOnlySpan<double> point, double reach, LinearInequalities bounds)
    {
        bounds.Clear();
        for (var i = 0; i < Dimension; i++)
        {
            for (var side = -1; side <= 1; side += 2)
            {
                var room = Room(point, i, side);
                if (room > reach) continue;
                WriteColumn(i, _shares);
                Blas1.Scal(_shares, side / _reaches[i]);
                bounds.Add(_shares, room);
            }
        }
    }

    private void WriteColumn(int j, Span<double> column)
    {
        for (var i = 0; i < Dimension; i++) column[i] = _axes[i, j];
    }

    // right = left right
    private void Multiply(Matrix left, Matrix right)
    {
        _product.Cells.Clear();
        for (var i = 0; i < Dimension; i++)
        {
            for (var k = 0; k < Dimension; k++) Blas1.Axpy(_product[i], left[i, k], right[k]);
        }

        _product.Cells.CopyTo(right.Cells);
    }
}
