using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// All that a run knows of the problem near its centre. It takes in evaluated points, and keeps the interpolation set,
/// the models and the frame in step with each other.
/// </summary>
internal sealed class LocalModel
{
    // A value that exceeds the centre's by so many times the set's range would spoil the model.
    private const double HugeFactor = 1e6;

    // A new point that would change the Hessian by more than this share shows that far points are out of date.
    private const double LargestChange = 0.15;

    // The set is rebuilt when the centre is so many radii from the origin, or the radius has changed by these factors.
    private const double LargestDrift = 20, LargestGrowth = 8, LargestShrinkage = 30;

    // The axes turn after so many points per variable.
    private const double MetricPeriod = 2;

    private readonly QuadraticModels _models;
    private readonly VariableMetric _metric;
    private readonly int _firstPoints;
    private int _pointsSinceTurn;
    private double _error, _valueAtTurn;

    public LocalModel(TrustRegionSettings settings, SearchContext context)
    {
        Set = new InterpolationSet(context, settings.MostPoints);
        Outputs = new ModelledOutputs(context.Constraints);
        Merit = new ExactPenalty(Set, Outputs, Inequality.AllOf(context.Constraints));
        _models = new QuadraticModels(Set, Outputs, context.Work);
        Lagrangian = new LagrangianModel(Set, _models, Merit, context.Work);
        _metric = new VariableMetric(Set.Dimension, settings.MetricRate, context.Work);
        _firstPoints = settings.FirstPoints;
    }

    public InterpolationSet Set { get; }

    public ModelledOutputs Outputs { get; }

    public ExactPenalty Merit { get; }

    public LagrangianModel Lagrangian { get; }

    /// <summary>Forgets all but the points of the set.</summary>
    public void Begin(double radius)
    {
        Outputs.Calibrate(Set.Points);
        _models.Clear();
        Merit.Reset();
        _pointsSinceTurn = 0;
        _valueAtTurn = Set.CentreFitness.Value;
        if (_models.TryFit()) Rescale(radius);
    }

    /// <summary>Fits the merit function to a new resolution.</summary>
    public void Rescale(double resolution) => Merit.Rescale(_models, resolution);

    /// <summary>Brings the models up to date for a step within the radius.</summary>
    /// <returns>False if they are not finite.</returns>
    public bool TryUpdate(double radius)
    {
        if (!TryFit(radius)) return false;
        var scale = Set.Basis.Scale;
        var hasDrifted = Blas1.Nrm2(Set.CoordinatesOf(Set.Centre)) > LargestDrift * radius;
        var hasOtherScale = radius > LargestGrowth * scale || radius < scale / LargestShrinkage;
        var isOld = _pointsSinceTurn >= MetricPeriod * Set.Dimension + 4;
        if (!hasDrifted && !hasOtherScale && !isOld) return true;

        // The curvature is no guide if it has led nowhere, or across an active constraint.
        var turns = isOld && Set.CentreFitness.Value != _valueAtTurn && !Lagrangian.IsConstrained;
        _models.Rebuild(turns ? _metric.Axes(Set.Frame, Lagrangian.Hessian, Lagrangian.Slope, radius) : null, radius);
        if (isOld) _pointsSinceTurn = 0;
        if (turns) _valueAtTurn = Set.CentreFitness.Value;
        return TryFit(radius);
    }

    /// <summary>Prepares to take in an evaluated point.</summary>
    /// <returns>False if it has failed, or if its value is huge.</returns>
    public bool TryExamine(Batch batch, int row)
    {
        _pointsSinceTurn++;
        if (!ModelledOutputs.HasValues(batch.Fitness[row])) return false;
        var rise = Outputs[batch, row, 0] - Outputs[Set.Points, Set.Centre, 0];
        var range = Outputs.Range(Set.Points, 0);
        var isHuge = range > 0 && rise > HugeFactor * range && Merit.Gain(batch, row) < 0;
        if (isHuge) return false;
        Set.Examine(batch.Points[row]);
        _error = _models.Judge(batch, row, Lagrangian.Weights);
        return true;
    }

    /// <summary>Takes in the examined point.</summary>
    public void Include(Batch batch, int row, TrustRadius radius)
    {
        if (Set.Include(batch, row, radius.Near, isBetter: Merit.Gain(batch, row) > 0) is not { } newest) return;

        // Many points fix a quadratic exactly, but they magnify what is not quadratic.
        var allowedChange = LargestChange * Blas1.Nrm2(Lagrangian.Hessian.Cells);
        while (Set.Count > _firstPoints && _error * Set.Basis.HessianNorm(Set.Lagrange[newest]) > allowedChange)
        {
            var farthest = Set.NearestFirst()[^1];
            if (farthest == newest || Set.DistanceOf(farthest) < radius.Radius || !Set.IsRedundant(farthest)) return;
            Set.Remove(farthest);
            if (newest == Set.Count) newest = farthest;
        }
    }

    /// <summary>Takes in the points of a batch from a row on, as far as they are of use.</summary>
    public void IncludeRest(Batch batch, int firstRow, TrustRadius radius)
    {
        for (var row = firstRow; row < batch.Count; row++)
        {
            if (TryUpdate(radius.Radius) && TryExamine(batch, row)) Include(batch, row, radius);
        }
    }

    private bool TryFit(double radius)
    {
        if (!_models.TryFit()) return false;
        Lagrangian.Update(radius);
        return true;
    }
}
