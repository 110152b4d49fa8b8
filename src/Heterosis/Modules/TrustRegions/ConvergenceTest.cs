using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// Ends a run when going on cannot help: its values sink into their rounding or their noise, it has stopped far from
/// the feasible region, or it is too slow to reach the best value known.
/// </summary>
internal sealed class ConvergenceTest(LocalModel model, EarlyTermination earlyTermination)
{
    // In multiples of the values' spacing: a change that is only rounding, and a range that is not far above it.
    private const double Rounding = 3, NearRounding = 1e3;

    // Interpolation magnifies noise, so the values must span so many standard deviations.
    private const double NoiseRange = 25;

    // A run is stuck if no step helps while the feasible region is so many times the resolution away.
    private const double StuckDistance = 1e3;

    // The refinements in a row that must gain nothing, and the batches per variable over which speed is measured.
    private const double MostIdleRefinements = 2, Window = 5;

    private readonly InterpolationSet _set = model.Set;
    private readonly OutputPrecision _precision = new();
    private readonly NoiseLevel _noise = new(model.Outputs);
    private double _bestFeasible, _valueAtRefinement, _valueAtWindow;
    private int _idleRefinements, _batchesInWindow;

    /// <summary>Begins a run, whose first batch opens with so many repeats of its start.</summary>
    public void Reset(Batch first, int repeats)
    {
        _noise.Measure(first, repeats);
        _bestFeasible = double.PositiveInfinity;
        _valueAtRefinement = double.PositiveInfinity;
        _valueAtWindow = double.PositiveInfinity;
        _idleRefinements = 0;
        _batchesInWindow = 0;
    }

    public void Observe(Batch batch)
    {
        foreach (var fitness in batch.Fitness)
        {
            if (ModelledOutputs.HasValues(fitness)) _precision.Observe(fitness.Value);
            if (fitness.IsFeasible) _bestFeasible = Math.Min(_bestFeasible, fitness.Value);
        }
    }

    /// <summary>Is asked when no step helps at a resolution, and the last one had promised this gain.</summary>
    public bool IsMet(double resolution, double promisedGain)
    {
        var centre = _set.CentreFitness;
        var violation = model.Merit.Violation(_set.Points, _set.Centre);
        var isStuck = !centre.IsFeasible && violation > StuckDistance * resolution;
        var unit = model.Outputs.UnitOf(0);
        var range = model.Outputs.Range(_set.Points, 0) * unit;
        var gain = Math.Abs(_valueAtRefinement - centre.Value);
        _valueAtRefinement = centre.Value;
        var isHopeless = earlyTermination.IsDue(new Fitness(centre.Value), Math.Max(gain, range));

        var spacing = SpacingAt(centre.Value);
        var blur = Math.Max(Rounding * spacing, NoiseRange * _noise.OfSum(model.Lagrangian.Weights) * unit);
        var isIdle = Math.Max(gain, promisedGain * unit) <= Rounding * spacing;
        _idleRefinements = isIdle ? _idleRefinements + 1 : 0;
        var hasSunk = range <= blur || (_idleRefinements >= MostIdleRefinements && range <= NearRounding * spacing);

        // A centre just outside must first be followed by a point inside that is as good.
        var isSettled = _bestFeasible - centre.Value <= blur;
        return isStuck || isHopeless || (hasSunk && isSettled);
    }

    /// <summary>Is asked after each batch, since a run may also crawl without ever refining.</summary>
    public bool IsTooSlow()
    {
        _batchesInWindow++;
        if (_batchesInWindow < Window * (_set.Dimension + 4)) return false;
        var centre = _set.CentreFitness;
        var gain = Math.Abs(_valueAtWindow - centre.Value);
        _valueAtWindow = centre.Value;
        _batchesInWindow = 0;
        return earlyTermination.IsDue(centre, gain);
    }

    // A few round values arise by chance, so a spacing is believed only if it is small beside the value or its range.
    private double SpacingAt(double value)
    {
        var widest = Math.Max(1e-4 * Math.Abs(value), 1e-6 * model.Outputs.UnitOf(0));
        return Math.Max(2.2e-16 * Math.Abs(value), Math.Min(_precision.Spacing(), widest));
    }
}
