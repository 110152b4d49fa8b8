using System.Diagnostics;
using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.Surrogates;

/// <summary>
/// Polynomials of up to the second degree, fitted by weighted least squares to one or more outputs at the same points.
/// If the points leave coefficients open, it takes the smallest. The fit depends on no origin or unit, of a coordinate
/// or of an output, and allocates nothing.
/// </summary>
internal sealed class QuadraticRegression
{
    // The coordinates are whitened, so a term that the others explain this well is only rounding error.
    private const double RankTolerance = 1e-10;

    private readonly int _n;
    private readonly Whitening _whitening;
    private readonly LeastSquares _solver;
    private readonly ModelOptimum _optimum;
    private readonly WorkCounter _work;

    // Output k is offset k plus scale k times the polynomial whose coefficients are row k.
    private readonly Matrix _coefficients;
    private readonly double[] _offsets, _outputScales;
    private readonly double[] _u, _monomials, _targets;
    private ModelTerms _terms;

    /// <param name="units">Each coordinate's natural length, such as its range.</param>
    /// <param name="outputs">The number of outputs.</param>
    /// <param name="maxPoints">The most points in a fit.</param>
    /// <param name="maxTerms">The most terms in a fit.</param>
    /// <param name="work">Counts the arithmetic.</param>
    public QuadraticRegression(
        ReadOnlySpan<double> units, int outputs, int maxPoints, ModelTerms maxTerms, WorkCounter work)
    {
        _n = units.Length;
        _work = work;
        var coefficients = CoefficientCount(maxTerms, _n);
        _whitening = new Whitening(units.ToArray(), maxPoints);
        _solver = new LeastSquares(maxPoints, coefficients);
        _optimum = new ModelOptimum(_n);
        _coefficients = new Matrix(outputs, coefficients);
        _offsets = new double[outputs];
        _outputScales = new double[outputs];
        _u = Simd.Row(_n);
        _monomials = Simd.Row(coefficients);
        _targets = new double[maxPoints];
    }

    public static int CoefficientCount(ModelTerms terms, int n) => terms switch
    {
        ModelTerms.Linear => n + 1,
        ModelTerms.Diagonal => 2 * n + 1,
        _ => (n + 1) * (n + 2) / 2,
    };

    /// <summary>Fits all outputs.</summary>
    /// <param name="terms">The terms of the polynomials.</param>
    /// <param name="points">Holds the points.</param>
    /// <param name="outputs">Holds their outputs in the same rows. They must be finite.</param>
    /// <param name="rows">The rows to fit. The first is the centre, and should be the point that matters most.</param>
    /// <param name="weights">A factor on the residual of each of those rows.</param>
    /// <returns>False if the numbers overflow. The model is then unusable until a later call succeeds.</returns>
    public bool TryFit(
        ModelTerms terms, Matrix points, Matrix outputs, ReadOnlySpan<int> rows, ReadOnlySpan<double> weights)
    {
        Debug.Assert(rows.Length > 0 && weights.Length == rows.Length);
        var count = CoefficientCount(terms, _n);
        _work.Add((double)rows.Length * count * (count + 2 * _offsets.Length + WorkCounter.Scalar));
        _terms = terms;
        _whitening.Fit(points, rows, decorrelates: terms == ModelTerms.Full);
        _monomials.AsSpan().Clear();
        _solver.Reset(rows.Length, count);
        for (var k = 0; k < rows.Length; k++)
        {
            SetMonomials(points[rows[k]]);
            for (var term = 0; term < count; term++) _solver[k, term] = weights[k] * _monomials[term];
        }

        if (!_solver.TryFactorize(RankTolerance)) return false;
        _coefficients.Cells.Clear();
        for (var output = 0; output < _offsets.Length; output++) FitOutput(outputs, output, rows, weights);
        return true;
    }

    /// <summary>Writes the outputs that the model expects at a point. Far from the data they may overflow.</summary>
    public void Predict(ReadOnlySpan<double> point, Span<double> outputs)
    {
        _work.Add(_monomials.Length * (WorkCounter.Scalar + _offsets.Length));
        SetMonomials(point);
        for (var k = 0; k < _offsets.Length; k++)
            outputs[k] = _offsets[k] + _outputScales[k] * Blas1.Dot(_coefficients[k], _monomials);
    }

    /// <summary>Writes the <see cref="ModelOptimum"/> of the first output, unless it is not finite.</summary>
    public bool TryFindOptimum(Span<double> point)
    {
        if (!_optimum.TryFind(_terms, _coefficients[0], _u)) return false;
        _whitening.Invert(_u, point);
        return double.IsFinite(Blas1.Nrm2(point));
    }

    private void FitOutput(Matrix outputs, int output, ReadOnlySpan<int> rows, ReadOnlySpan<double> weights)
    {
        // The difference of two halves cannot overflow.
        var offset = outputs[rows[0], output];
        var scale = 0.0;
        for (var k = 0; k < rows.Length; k++)
        {
            _targets[k] = outputs[rows[k], output] / 2 - offset / 2;
            scale = Math.Max(scale, Math.Abs(_targets[k]));
        }

        _offsets[output] = offset;
        _outputScales[output] = scale;
        if (scale == 0) return;
        for (var k = 0; k < rows.Length; k++) _targets[k] = 2 * weights[k] * (_targets[k] / scale);
        _solver.Solve(_targets, _coefficients[output]);
    }

    // In order: 1, each u_i, each u_i^2, and each u_i u_j with j < i.
    private void SetMonomials(ReadOnlySpan<double> point)
    {
        var u = _u.AsSpan(0, _n);
        _whitening.Apply(point, _u);
        _monomials[0] = 1;
        u.CopyTo(_monomials.AsSpan(1));
        if (_terms == ModelTerms.Linear) return;

        var next = _n + 1;
        foreach (var coordinate in u) _monomials[next++] = coordinate * coordinate;
        if (_terms == ModelTerms.Diagonal) return;

        for (var i = 1; i < _n; i++)
        {
            for (var j = 0; j < i; j++) _monomials[next++] = u[i] * u[j];
        }
    }
}
