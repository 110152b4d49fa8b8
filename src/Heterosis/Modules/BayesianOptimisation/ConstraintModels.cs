using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// A model of each constraint that is not a cheap inequality, as in SCBO (Eriksson and Poloczek, AISTATS 2021). They
/// give the probability that a point is feasible. If there are too many, the last model stands for the largest scaled
/// excess among all that are left.
/// </summary>
internal sealed class ConstraintModels
{
    public const int MostModels = 16;

    // An equality's own tolerance is too narrow to aim at, so the aim is this share of the centre's error.
    private const double EqualityProgress = 0.5;

    private readonly ConstraintSet _constraints;
    private readonly Observations _observations;
    private readonly int[] _modelled;
    private readonly double[] _values;
    private readonly OutputModel[] _models;

    // The targets between which each model counts as feasible.
    private readonly (double Low, double High)[] _limits;

    public ConstraintModels(SearchContext context, InputSpace space, Observations observations)
    {
        _constraints = context.Constraints;
        _observations = observations;
        _modelled = [.. Enumerable.Range(0, _constraints.Count).Where(k => !CheapInequalities.Covers(_constraints[k]))];
        _values = new double[observations.Inputs.Columns];
        _models = [.. _modelled.Take(MostModels).Select(_ => new OutputModel(context, space, observations))];
        _limits = new (double, double)[_models.Length];
    }

    public ReadOnlySpan<OutputModel> Models => _models;

    /// <summary>Learns from the observations, of which one is the centre of the search.</summary>
    public void Update(int centre)
    {
        for (var m = 0; m < _models.Length; m++)
        {
            var model = _models[m];
            var standsForSeveral = m == MostModels - 1 && _modelled.Length > MostModels;
            if (standsForSeveral) ReadLargestExcess(_modelled.AsSpan(m), model);
            else _observations.CopyConstraint(_modelled[m], model.Values);

            var atCentre = model.Values[centre];
            var tolerance = standsForSeveral ? null : _constraints[_modelled[m]].Tolerance;
            model.Update(leastScale: tolerance ?? 0);
            if (tolerance is { } least)
            {
                var aim = Math.Max(least, double.IsFinite(atCentre) ? EqualityProgress * Math.Abs(atCentre) : 0);
                _limits[m] = (model.Warping.Apply(-aim), model.Warping.Apply(aim));
            }
            else
            {
                _limits[m] = (double.NegativeInfinity, model.Warping.Apply(0));
            }
        }
    }

    /// <summary>Adds the logarithm of the probability of feasibility to the score of each point of a block.</summary>
    public void AddLogFeasibility(Matrix block, Span<double> scores)
    {
        for (var m = 0; m < _models.Length; m++)
        {
            var model = _models[m];
            var (low, high) = _limits[m];
            model.Predict(block);
            for (var j = 0; j < scores.Length; j++)
                scores[j] += LogAcquisition.Feasibility(model.Means[j], model.Deviations[j], low, high);
        }
    }

    /// <summary>Whether the means at a point of the last block meet every constraint.</summary>
    public bool PredictsFeasible(int point)
    {
        for (var m = 0; m < _models.Length; m++)
        {
            var mean = _models[m].Means[point];
            if (mean < _limits[m].Low || mean > _limits[m].High) return false;
        }

        return true;
    }

    private void ReadLargestExcess(ReadOnlySpan<int> constraints, OutputModel model)
    {
        var largest = model.Values;
        var values = _values.AsSpan(0, largest.Length);
        largest.Fill(double.MinValue);
        foreach (var k in constraints)
        {
            _observations.CopyConstraint(k, values);
            var scale = model.Warping.MedianSize(values);
            for (var row = 0; row < values.Length; row++)
                largest[row] = Math.Max(largest[row], _constraints[k].Excess(values[row]) / scale);
        }
    }
}
