using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// What a step needs of the models at the centre, as in sequential quadratic programming: the objective's gradient, the
/// linearised inequalities, their least-squares multipliers, and the Hessian of the Lagrangian. The inequalities have
/// the weights and margins of the merit function.
/// </summary>
internal sealed class LagrangianModel
{
    // An inequality gets a multiplier if its boundary is within this share of the radius.
    private const double ActiveShare = 0.1;

    private readonly InterpolationSet _set;
    private readonly QuadraticModels _models;
    private readonly ExactPenalty _merit;
    private readonly WorkCounter _work;
    private readonly NonNegativeLeastSquares _multiplierFit;
    private readonly LinearInequalities _active;
    private readonly double[] _values, _multipliers, _weights, _changes, _slope;

    public LagrangianModel(InterpolationSet set, QuadraticModels models, ExactPenalty merit, WorkCounter work)
    {
        var n = set.Dimension;
        var count = merit.Inequalities.Length;
        _set = set;
        _models = models;
        _merit = merit;
        _work = work;
        _multiplierFit = new NonNegativeLeastSquares(n, 2 * n + count);
        _active = new LinearInequalities(2 * n + count, n);
        _values = new double[count];
        _multipliers = Simd.Row(count);
        _weights = new double[models.Count];
        _changes = new double[models.Count];
        _slope = Simd.Row(n);
        Normals = new Matrix(count, n);
        Hessian = new Matrix(n, n);
    }

    /// <summary>The number of inequalities.</summary>
    public int Count => _values.Length;

    public ReadOnlySpan<double> Gradient => _models.Gradient(0);

    public ReadOnlySpan<double> Values => _values;

    /// <summary>The inequalities' gradients.</summary>
    public Matrix Normals { get; }

    /// <summary>The inequalities' multipliers, as a padded row.</summary>
    public ReadOnlySpan<double> Multipliers => _multipliers;

    public bool IsConstrained => Blas1.Nrm2(_multipliers) > 0;

    /// <summary>The factor of each modelled output in the Lagrangian.</summary>
    public ReadOnlySpan<double> Weights => _weights;

    /// <summary>The Lagrangian's gradient, less what active bounds hold back.</summary>
    public ReadOnlySpan<double> Slope => _slope;

    public Matrix Hessian { get; }

    public void Update(double radius)
    {
        for (var j = 0; j < Count; j++)
        {
            Blas1.Copy(Normals[j], _models.Gradient(OutputOf(j)));
            Blas1.Scal(Normals[j], _merit.FactorOf(j));
            _values[j] = _merit.Constraint(_set.Points, _set.Centre, j);
        }

        FitMultipliers(ActiveShare * radius);
        Array.Clear(_weights);
        _weights[0] = 1;
        for (var j = 0; j < Count; j++) _weights[OutputOf(j)] += _multipliers[j] * _merit.FactorOf(j);
        _models.WriteHessian(_weights, Hessian);
    }

    /// <summary>Whether a step of this length can break or touch a linearised inequality.</summary>
    public bool IsWithin(int j, double distance) => _values[j] + distance * Blas1.Nrm2(Normals[j]) >= 0;

    /// <summary>Writes the inequalities' values after a step, by their quadratic models.</summary>
    public void Predict(ReadOnlySpan<double> step, Span<double> values)
    {
        _models.WriteChanges(step, _changes);
        for (var j = 0; j < Count; j++) values[j] = _values[j] + _merit.FactorOf(j) * _changes[OutputOf(j)];
    }

    private int OutputOf(int j) => _merit.Inequalities[j].Output;

    private void FitMultipliers(double reach)
    {
        _set.Frame.WriteBounds(_set.CentrePoint, 0, _active);
        var column = _active.Count;
        for (var j = 0; j < Count; j++)
        {
            if (IsWithin(j, reach)) _active.Add(Normals[j], 0);
        }

        Blas1.Copy(_slope, Gradient);
        Array.Clear(_multipliers);
        if (_active.Count == 0) return;
        _work.Add(4.0 * _active.Count * _set.Dimension * _set.Dimension);
        Blas1.Scal(_slope, -1);
        _multiplierFit.Solve(_active.Rows, _active.Count, _slope);
        Blas1.Axpby(_slope, 0, -1, _multiplierFit.Residual);
        for (var j = 0; j < Count; j++)
        {
            if (IsWithin(j, reach)) _multipliers[j] = _multiplierFit.Coefficients[column++];
        }
    }
}
