using System.Diagnostics;

namespace Heterosis.Numerics;

/// <summary>
/// Minimises g's + s'Bs/2 within <see cref="Constraints"/>, for a positive definite B, by the dual method of Goldfarb
/// and Idnani (Mathematical Programming 27, 1983). It starts at the unconstrained minimum, and makes one violated
/// constraint after another active. Rows may be zero, repeated or dependent. One object solves any number of problems,
/// and allocates nothing to do so.
/// </summary>
/// <param name="n">The number of variables.</param>
/// <param name="maxRows">The most rows that a problem has, besides its bounds.</param>
internal sealed class QuadraticProgram(int n, int maxRows)
{
    // Shares of the solution's length: a violation that is rounding error, and one that dependent rows may leave.
    private const double FeasibilityTolerance = 1e-14;
    private const double ConflictTolerance = 1e-9;
    private const double RankTolerance = 1e-11;

    private readonly Cholesky _cholesky = new(n);
    private readonly Matrix _inverseFactor = Matrix.Identity(n);
    private readonly UpdatableQr _qr = new(n);
    private readonly int[] _active = new int[n];
    private readonly int[] _sides = new int[n + maxRows];
    private readonly double[] _multipliers = new double[n + maxRows];
    private readonly double[] _solution = Simd.Row(n);
    private readonly double[] _transformed = new double[n];
    private readonly double[] _exchange = new double[n];
    private double _transformError;

    public LinearConstraints Constraints { get; } = new(n, maxRows);

    /// <summary>The last solution s, as a padded row. It keeps to its bounds exactly.</summary>
    public ReadOnlySpan<double> Solution => _solution;

    /// <summary>
    /// Each row's multiplier μ, so that g + Bs + A'μ + ν = 0. It is positive at an upper limit, and negative at a
    /// lower one.
    /// </summary>
    public ReadOnlySpan<double> Multipliers => _multipliers.AsSpan(n, Constraints.Count - n);

    /// <summary>Each variable's multiplier ν, with the same signs.</summary>
    public ReadOnlySpan<double> BoundMultipliers => _multipliers.AsSpan(0, n);

    /// <summary>Sets B, which is at first the identity, from its upper triangle.</summary>
    /// <returns>False if it is not positive definite to working precision. The last B then stays.</returns>
    public bool TrySetHessian(Matrix symmetric)
    {
        if (!_cholesky.TryFactorize(symmetric)) return false;

        // With B = LL', the inverse of L turns the problem into one of least distance.
        var upper = _cholesky.Factor;
        for (var i = 0; i < n; i++)
        {
            var row = _inverseFactor[i];
            Blas1.Clear(row);
            row[i] = 1;
            for (var k = 0; k < i; k++) Blas1.Axpy(row, -upper[k, i], _inverseFactor[k]);
            Blas1.Scal(row, 1 / upper[i, i]);
        }

        _transformError = 1e-15 * Blas1.Nrm2(_inverseFactor.Cells);
        return true;
    }

    /// <summary>Solves the problem for the padded row g.</summary>
    /// <returns>False if the constraints conflict, or if the numbers are not finite.</returns>
    public bool TrySolve(ReadOnlySpan<double> gradient)
    {
        Debug.Assert(gradient.Length == _solution.Length);
        _qr.Reset(_inverseFactor);
        Array.Clear(_sides);
        Array.Clear(_multipliers);
        for (var iteration = 0; iteration < 10 * Constraints.Count; iteration++)
        {
            MinimizeOnActiveSet(gradient);
            var length = Blas1.Nrm2(_solution);
            if (!double.IsFinite(length)) return false;

            var constraint = MostViolated(FeasibilityTolerance * length, out var excess);
            var isSolved = constraint < 0 || (Math.Abs(excess) <= ConflictTolerance * length && IsSpanned(constraint));
            if (isSolved)
            {
                Finish();
                return true;
            }

            if (!TryActivate(constraint, Math.Sign(excess), Math.Abs(excess))) return false;
        }

        return false;
    }

    // The paper adds up steps instead, which loses the solution's digits if the unconstrained minimum is far away.
    private void MinimizeOnActiveSet(ReadOnlySpan<double> gradient)
    {
        var weights = _transformed;
        for (var k = 0; k < _qr.Count; k++) weights[k] = Constraints.Limit(_active[k], _sides[_active[k]]);
        _qr.SolveTransposed(weights);
        for (var k = _qr.Count; k < n; k++) weights[k] = -Blas1.Dot(_qr.Basis[k], gradient);
        _solution.AsSpan().Clear();
        for (var k = 0; k < n; k++) Blas1.Axpy(_solution, weights[k], _qr.Basis[k]);

        // One step of iterative refinement puts it back on the active constraints if B is ill-conditioned.
        for (var k = 0; k < _qr.Count; k++)
        {
            var limit = Constraints.Limit(_active[k], _sides[_active[k]]);
            weights[k] = limit - Blas1.Dot(Constraints.UnitNormal(_active[k]), _solution);
        }

        _qr.SolveTransposed(weights);
        for (var k = 0; k < _qr.Count; k++) Blas1.Axpy(_solution, weights[k], _qr.Basis[k]);
    }

    private int MostViolated(double tolerance, out double worstExcess)
    {
        var worst = -1;
        worstExcess = tolerance;
        for (var constraint = 0; constraint < Constraints.Count; constraint++)
        {
            if (_sides[constraint] != 0) continue;
            var excess = Constraints.Excess(constraint, _solution);
            if (Math.Abs(excess) <= Math.Abs(worstExcess)) continue;
            worstExcess = excess;
            worst = constraint;
        }

        return worst;
    }

    private bool IsSpanned(int constraint) => Transform(constraint) == 0;

    // Returns the length of the normal's part that the active normals do not span, or 0 if that is rounding error.
    private double Transform(int constraint)
    {
        var remainder = _qr.Transform(_transformed, Constraints.UnitNormal(constraint));
        double spanned = 0;
        for (var k = 0; k < _qr.Count; k++) spanned += Math.Abs(_transformed[k]);
        return remainder > RankTolerance * spanned + _transformError ? remainder : 0;
    }

    // Step 2 of the paper: raises the constraint's multiplier until it holds, and drops those that reach zero first.
    private bool TryActivate(int constraint, int side, double violation)
    {
        while (true)
        {
            var remainder = Transform(constraint);
            _transformed.CopyTo(_exchange, 0);
            _qr.Solve(_exchange);
            var fullStep = violation / (remainder * remainder);
            var blocking = FirstToVanish(side, out var partialStep);
            var step = Math.Min(fullStep, partialStep);
            if (!double.IsFinite(step)) return false;

            for (var k = 0; k < _qr.Count; k++) _multipliers[_active[k]] -= step * side * _exchange[k];
            _multipliers[constraint] += step * side;
            if (fullStep <= partialStep) break;

            violation = Math.Max(violation - step * remainder * remainder, double.Epsilon);
            _multipliers[_active[blocking]] = 0;
            _sides[_active[blocking]] = 0;
            _qr.RemoveAt(blocking);
            Array.Copy(_active, blocking + 1, _active, blocking, _qr.Count - blocking);
        }

        _sides[constraint] = side;
        _active[_qr.Count] = constraint;
        _qr.Append(_transformed);
        return true;
    }

    private int FirstToVanish(int side, out double step)
    {
        double largest = 0;
        for (var k = 0; k < _qr.Count; k++) largest = Math.Max(largest, Math.Abs(_exchange[k]));
        var first = -1;
        step = double.PositiveInfinity;
        for (var k = 0; k < _qr.Count; k++)
        {
            var activeSide = _sides[_active[k]];
            var rate = activeSide * side * _exchange[k];
            if (rate <= RankTolerance * largest) continue;
            var reach = Math.Max(activeSide * _multipliers[_active[k]], 0) / rate;
            if (reach >= step) continue;
            step = reach;
            first = k;
        }

        return first;
    }

    private void Finish()
    {
        for (var i = 0; i < n; i++)
        {
            var inside = Math.Min(Math.Max(_solution[i], Constraints.Limit(i, -1)), Constraints.Limit(i, 1));
            _solution[i] = _sides[i] == 0 ? inside : Constraints.Limit(i, _sides[i]);
        }

        for (var constraint = 0; constraint < Constraints.Count; constraint++)
        {
            var side = _sides[constraint];
            var size = Math.Max(side * _multipliers[constraint], 0);
            _multipliers[constraint] = side * size / Constraints.Norm(constraint);
        }
    }
}
