using System.Diagnostics;

namespace Heterosis.Numerics;

/// <summary>
/// Lowers g's + s'Hs/2, for any symmetric H, subject to A s ≤ b and |s| ≤ Δ. It takes conjugate-gradient steps from
/// s = 0 along the rows that are active, and stops at the sphere (Steihaug, SIAM J. Numerical Analysis 20, 1983).
/// A step that ends within the sphere meets the first-order conditions. One object solves any number of problems, and
/// allocates nothing to do so.
/// </summary>
/// <param name="n">The number of variables.</param>
/// <param name="maxRows">The most rows that a problem has.</param>
internal sealed class TruncatedConjugateGradient(int n, int maxRows)
{
    // A row is active within this share of Δ. The search ends when the projected gradient has fallen by the second.
    private const double ActiveSlack = 1e-10, GradientTolerance = 1e-8;

    // Smaller shares of a vector's length are taken for the rounding errors of a projection.
    private const double ProjectionError = 1e-13;

    private readonly NonNegativeLeastSquares _cone = new(n, maxRows);
    private readonly Matrix _activeRows = new(maxRows, n), _heldBasis = new(n, n);
    private readonly double[] _slacks = new double[maxRows];
    private readonly double[] _step = Simd.Row(n), _descent = Simd.Row(n), _projected = Simd.Row(n);
    private readonly double[] _direction = Simd.Row(n), _curved = Simd.Row(n);
    private int _held;

    /// <summary>The last solution s, as a padded row.</summary>
    public ReadOnlySpan<double> Step => _step;

    /// <summary>About how many multiplications the last solution took.</summary>
    public double Work { get; private set; }

    /// <summary>Finds <see cref="Step"/>.</summary>
    /// <param name="gradient">The padded row g.</param>
    /// <param name="hessian">H, with both its triangles.</param>
    /// <param name="rows">A, whose rows have the length 1.</param>
    /// <param name="limits">b ≥ 0, with an entry for each row that counts.</param>
    /// <param name="radius">Δ</param>
    public void Solve(
        ReadOnlySpan<double> gradient, Matrix hessian, Matrix rows, ReadOnlySpan<double> limits, double radius)
    {
        Debug.Assert(limits.Length <= maxRows && radius >= 0);
        Work = 0;
        Blas1.Clear(_step);
        Blas1.Copy(_descent, gradient);
        Blas1.Scal(_descent, -1);
        limits.CopyTo(_slacks);
        var slacks = _slacks.AsSpan(0, limits.Length);
        for (var round = 0; round < 2 * n + 2 + limits.Length; round++)
        {
            HoldBlockingRows(rows, slacks, radius);
            Project();
            var isStationary = !(Blas1.Nrm2(_projected) > ProjectionError * Blas1.Nrm2(_descent));
            if (isStationary || !Descend(hessian, rows, slacks, radius)) return;
        }
    }

    // The rows to hold are those that the projection of the descent onto the cone of feasible directions leans on.
    private void HoldBlockingRows(Matrix rows, ReadOnlySpan<double> slacks, double radius)
    {
        _held = 0;
        var active = 0;
        for (var k = 0; k < slacks.Length; k++)
        {
            if (slacks[k] <= ActiveSlack * radius) Blas1.Copy(_activeRows[active++], rows[k]);
        }

        if (active == 0) return;
        Work += 4.0 * active * n * n;
        _cone.Solve(_activeRows, active, _descent);
        for (var k = 0; k < active; k++)
        {
            if (!(_cone.Coefficients[k] > 0)) continue;
            RemoveHeld(_activeRows[k]);
            Blas1.Copy(_heldBasis[_held], _activeRows[k]);
            Blas1.Scal(_heldBasis[_held], 1 / Blas1.Nrm2(_activeRows[k]));
            _held++;
        }
    }

    // Returns whether other rows may have to be held from here on.
    private bool Descend(Matrix hessian, Matrix rows, Span<double> slacks, double radius)
    {
        var squares = Blas1.Dot(_projected, _projected);
        var enough = GradientTolerance * GradientTolerance * squares;
        Blas1.Copy(_direction, _projected);
        for (var iteration = 0; iteration < 2 * n; iteration++)
        {
            Work += (n + 2.0 * slacks.Length + 4 * _held) * n;
            for (var i = 0; i < n; i++) _curved[i] = Blas1.Dot(hessian[i], _direction);
            var curvature = Blas1.Dot(_direction, _curved);
            var toMinimum = curvature > 0 ? squares / curvature : double.PositiveInfinity;
            var toSphere = LengthToSphere(radius);
            var toRow = LengthToRow(rows, slacks);
            var length = Math.Min(toMinimum, Math.Min(toSphere, toRow));
            if (!double.IsFinite(length)) return false;

            Blas1.Axpy(_step, length, _direction);
            Blas1.Axpy(_descent, -length, _curved);
            for (var k = 0; k < slacks.Length; k++) slacks[k] -= length * Blas1.Dot(rows[k], _direction);
            if (length == toSphere) return false;
            if (length == toRow) return true;

            Project();
            var lastSquares = squares;
            squares = Blas1.Dot(_projected, _projected);
            if (squares <= enough) break;
            Blas1.Axpby(_direction, squares / lastSquares, 1, _projected);
        }

        return LeavesHeldRow(rows, slacks, radius);
    }

    // At the minimum along the held rows, the descent may point away from one of them.
    private bool LeavesHeldRow(Matrix rows, ReadOnlySpan<double> slacks, double radius)
    {
        if (_held == 0) return false;
        var remainder = Blas1.Nrm2(_projected);
        HoldBlockingRows(rows, slacks, radius);
        Project();
        return Blas1.Nrm2(_projected) > 2 * remainder + GradientTolerance * Blas1.Nrm2(_descent);
    }

    private double LengthToSphere(double radius)
    {
        var squares = Blas1.Dot(_direction, _direction);
        var along = Blas1.Dot(_direction, _step);
        var room = Math.Max(0, radius * radius - Blas1.Dot(_step, _step));
        var root = Math.Sqrt(along * along + squares * room);
        return along > 0 ? room / (root + along) : (root - along) / squares;
    }

    private double LengthToRow(Matrix rows, ReadOnlySpan<double> slacks)
    {
        var shortest = double.PositiveInfinity;
        var leastRate = 10 * ProjectionError * Blas1.Nrm2(_direction);
        for (var k = 0; k < slacks.Length; k++)
        {
            var rate = Blas1.Dot(rows[k], _direction);
            if (rate > leastRate) shortest = Math.Min(shortest, Math.Max(0, slacks[k]) / rate);
        }

        return shortest;
    }

    private void Project()
    {
        Blas1.Copy(_projected, _descent);
        RemoveHeld(_projected);
    }

    // Gram-Schmidt needs two passes to leave a short remainder orthogonal.
    private void RemoveHeld(Span<double> vector)
    {
        for (var pass = 0; pass < 2; pass++)
        {
            for (var k = 0; k < _held; k++) Blas1.Axpy(vector, -Blas1.Dot(_heldBasis[k], vector), _heldBasis[k]);
        }
    }
}
