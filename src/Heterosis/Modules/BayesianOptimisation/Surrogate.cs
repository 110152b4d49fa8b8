using System.Diagnostics;
using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// The models of the objective and the constraints, and the acquisition function that they give: LogEI plus the
/// logarithm of the probability of feasibility, or the second alone while no point is feasible. Results may come in
/// any order: after each <see cref="Update"/>, add the points that are still under way with <see cref="AddPending"/>.
/// </summary>
internal sealed class Surrogate(SearchContext context, InputSpace space, Observations observations)
{
    // The objective's prior mean lies this far from its average towards its worst, so that fewer points go to corners.
    // In noise that did not help.
    private const double Pessimism = 0.5;

    private readonly OutputModel _objective = new(context, space, observations);
    private readonly ConstraintModels _constraints = new(context, space, observations);
    private readonly Matrix _pending = new(space.Dimension, IncrementalCholesky.BlockWidth);
    private readonly Fitness[] _denoised = new Fitness[observations.Inputs.Columns];

    // The target to improve on, if a point is feasible.
    private double? _best;

    /// <summary>The row of the best observation. In noise it is judged by its predicted mean.</summary>
    public int Centre { get; private set; }

    /// <summary>The median amount by which the values exceed the least.</summary>
    public double ValueScale => 2 * _objective.Warping.Scale;

    /// <summary>Learns from the observations, and forgets the pending points.</summary>
    public void Update()
    {
        Debug.Assert(observations.Count > 0);
        observations.ForgetPending();
        var fitness = observations.Evaluated.Fitness;
        WriteExcesses(fitness, _objective.Values);
        _objective.Update(pessimism: context.IsNoisy ? 0 : Pessimism);

        Centre = context.Ranking.Best(context.IsNoisy ? Denoised(fitness) : fitness);
        var isFeasible = HasValue(fitness[Centre]) && fitness[Centre].Violation <= context.Ranking.Epsilon;
        _best = isFeasible ? _objective.Process.MeanAt(Centre) : null;
        _constraints.Update(Centre);
    }

    /// <summary>The shortest length scale that any model has for a variable.</summary>
    public double LengthScale(int variable)
    {
        var shortest = _objective.Process.Kernel.LengthScale(variable);
        foreach (var model in _constraints.Models)
            shortest = Math.Min(shortest, model.Process.Kernel.LengthScale(variable));
        return shortest;
    }

    /// <summary>
    /// Writes the acquisition function at a block of inputs, which are its columns. More is better. With nothing else
    /// to go by, it prefers the least known points.
    /// </summary>
    public void Score(Matrix block, Span<double> scores)
    {
        _objective.Predict(block);
        for (var j = 0; j < scores.Length; j++)
        {
            var deviation = _objective.Deviations[j];
            if (_best is { } best) scores[j] = LogAcquisition.ExpectedImprovement(_objective.Means[j], deviation, best);
            else scores[j] = _constraints.Models.IsEmpty ? Math.Log(deviation) : 0;
        }

        _constraints.AddLogFeasibility(block, scores);
    }

    /// <summary>
    /// Takes a point that is not yet evaluated to have its predicted values, so that the next one goes elsewhere: the
    /// kriging believer of Ginsbourger, Le Riche and Carraro (2010).
    /// </summary>
    public void AddPending(ReadOnlySpan<double> input)
    {
        for (var v = 0; v < input.Length; v++) _pending[v, 0] = input[v];
        Score(_pending, stackalloc double[1]);
        if (_constraints.PredictsFeasible(0)) _best = Math.Min(_best ?? double.MaxValue, _objective.Means[0]);

        observations.AddPending(input);
        _objective.Process.AddPending();
        foreach (var model in _constraints.Models) model.Process.AddPending();
    }

    private static bool HasValue(Fitness fitness) => !fitness.IsFailed && !fitness.LacksValue;

    // Each value less the least, which removes the origin. Both are halved, so that no difference overflows.
    private static void WriteExcesses(ReadOnlySpan<Fitness> fitness, Span<double> excesses)
    {
        var least = double.MaxValue;
        foreach (var one in fitness) least = Math.Min(least, one.Value);
        for (var row = 0; row < fitness.Length; row++)
            excesses[row] = HasValue(fitness[row]) ? fitness[row].Value / 2 - least / 2 : double.NaN;
    }

    private ReadOnlySpan<Fitness> Denoised(ReadOnlySpan<Fitness> fitness)
    {
        for (var row = 0; row < fitness.Length; row++)
        {
            var one = fitness[row];
            _denoised[row] = HasValue(one) ? one with { Value = _objective.Process.MeanAt(row) } : one;
        }

        return _denoised.AsSpan(0, fitness.Length);
    }
}
