using Heterosis.Numerics;
using Heterosis.Search;
using static Heterosis.Numerics.IncrementalCholesky;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// Maximises the acquisition function within the trust region, without gradients, so that it serves every kind of
/// variable. It scores uniform points and steps from the centre, and then steps from the few leading candidates again
/// and again. A candidate that breaks a cheap inequality ranks behind all that break none.
/// </summary>
internal sealed class AcquisitionSearch(
    SearchContext context, InputSpace space, Observations observations, Surrogate surrogate, CheapInequalities cheap)
{
    private const int Leaders = 4, MostBlocks = 8;

    // The search ends after so many blocks running that each add less than this to the function, which is a logarithm.
    private const int MostIdleBlocks = 3;
    private const double LeastGain = 0.01;

    // The deviations of steps, as shares of the region's sides.
    private const double ShortestStep = 0.001;
    private static readonly double LogRangeFromCentre = Math.Log(0.3 / ShortestStep);
    private static readonly double LogRangeFromLeader = Math.Log(0.1 / ShortestStep);

    private readonly Matrix _candidates = new(BlockWidth, space.Dimension), _block = new(space.Dimension, BlockWidth);
    private readonly Matrix _leaders = new(Leaders, space.Dimension);
    private readonly Fitness[] _leaderFitness = new Fitness[Leaders];
    private readonly double[] _scores = new double[BlockWidth], _point = Simd.Row(context.Dimension);
    private int _leaderCount;

    /// <summary>Writes the best input that it finds, unless it finds only known ones.</summary>
    public bool TryMaximize(TurboRegion region, Span<double> input)
    {
        _leaderCount = 0;
        var random = context.Random;
        var blocks = Math.Min((space.Dimension + 1) / 2, MostBlocks);
        for (var block = 0; block < blocks; block++)
        {
            for (var j = 0; j < BlockWidth; j++)
            {
                if (j % 2 == 0) region.Sample(_candidates.Unpadded(j), random);
                else region.Step(region.Centre, StepShare(LogRangeFromCentre), _candidates.Unpadded(j), random);
            }

            ScoreCandidates();
        }

        if (_leaderCount == 0) return false;
        var idleBlocks = 0;
        for (var block = 0; block < 2 * MostBlocks && idleBlocks < MostIdleBlocks; block++)
        {
            var before = _leaderFitness[0];
            for (var j = 0; j < BlockWidth; j++)
                region.Step(_leaders[j % _leaderCount], StepShare(LogRangeFromLeader), _candidates.Unpadded(j), random);
            ScoreCandidates();
            var hasGained = _leaderFitness[0].Beats(before with { Value = before.Value - LeastGain });
            idleBlocks = hasGained ? 0 : idleBlocks + 1;
        }

        _leaders.Unpadded(0).CopyTo(input);
        return true;
    }

    // Log-uniform, since the width of the function's peak is unknown.
    private double StepShare(double logRange) => ShortestStep * Math.Exp(context.Random.Uniform() * logRange);

    private void ScoreCandidates()
    {
        context.Work.Add(WorkCounter.Scalar * BlockWidth * (space.Dimension + 10));
        for (var j = 0; j < BlockWidth; j++)
        {
            for (var v = 0; v < space.Dimension; v++) _block[v, j] = _candidates[j, v];
        }

        surrogate.Score(_block, _scores);
        for (var j = 0; j < BlockWidth; j++) Offer(_candidates.Unpadded(j), _scores[j]);
    }

    // The leaders stay sorted, best first. The costlier tests are made only for a candidate that could join them.
    private void Offer(ReadOnlySpan<double> candidate, double score)
    {
        var last = _leaderCount == Leaders ? _leaderFitness[^1] : Fitness.Failed;
        if (!new Fitness(-score).Beats(last)) return;
        if (cheap.Any) space.ToBox(candidate, _point);
        var fitness = new Fitness(-score, cheap.Violation(_point));
        if (!fitness.Beats(last) || _leaderFitness.AsSpan(0, _leaderCount).Contains(fitness)) return;
        if (!context.IsNoisy && observations.Contains(candidate)) return;

        _leaderCount = Math.Min(_leaderCount + 1, Leaders);
        var place = _leaderCount - 1;
        for (; place > 0 && fitness.Beats(_leaderFitness[place - 1]); place--)
        {
            _leaderFitness[place] = _leaderFitness[place - 1];
            Blas1.Copy(_leaders[place], _leaders[place - 1]);
        }

        _leaderFitness[place] = fitness;
        candidate.CopyTo(_leaders[place]);
    }
}
