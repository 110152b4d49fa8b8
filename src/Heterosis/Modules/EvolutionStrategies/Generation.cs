using System.Diagnostics;
using Heterosis.Numerics;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// One generation of CMA-ES: its normal samples, their ranking, and the weighted means of the selected ones. The same
/// object serves every generation of its size.
/// </summary>
internal sealed class Generation(int lambda, int n, StrategyParameters parameters)
{
    private readonly bool[] _isPairRanked = new bool[(lambda + 1) / 2];
    private readonly int[] _losers = new int[lambda / 2];

    /// <summary>The population size.</summary>
    public int Lambda => lambda;

    /// <summary>The weights and learning rates that suit its size.</summary>
    public StrategyParameters Parameters => parameters;

    /// <summary>How many generations have been evaluated.</summary>
    public long Number { get; set; }

    /// <summary>The standard normal samples z.</summary>
    public Matrix Z { get; } = new(Blas3.TiledRows(lambda), n);

    /// <summary>The samples from best to worst.</summary>
    public int[] Order { get; } = new int[lambda];

    /// <summary>The weighted mean of the selected z.</summary>
    public double[] MeanZ { get; } = Simd.Row(n);

    /// <summary>The weighted mean of the selected steps y.</summary>
    public double[] MeanY { get; } = Simd.Row(n);

    /// <summary>
    /// Whether h_sigma is 0: sigma is still far too small, so the covariance's evolution path takes no step.
    /// </summary>
    public bool IsStalled { get; set; }

    /// <summary>Whether the first sample was not drawn, but put in from elsewhere.</summary>
    public bool IsFirstInjected { get; set; }

    /// <summary>The sum of <see cref="WeightAt"/> over all ranks.</summary>
    public double WeightSum
    {
        get
        {
            var rank = IsFirstInjected ? Array.IndexOf(Order, 0) : int.MaxValue;
            if (rank >= parameters.Weights.Length) return parameters.WeightSum;
            return parameters.WeightSum - parameters.Weights[rank] + WeightAt(rank);
        }
    }

    /// <summary>
    /// The weight of a rank in the covariance's update. An injected sample gets no negative one: it can point the same
    /// way in every generation, and would remove all variance there.
    /// </summary>
    public double WeightAt(int rank) =>
        IsFirstInjected && Order[rank] == 0 ? Math.Max(0, parameters.Weights[rank]) : parameters.Weights[rank];

    /// <summary>Draws the z. With mirrored sampling, every second one is the negative of the one before.</summary>
    public void Draw(RandomStream random, bool mirrored)
    {
        IsFirstInjected = false;
        for (var k = 0; k < lambda; k++)
        {
            if (mirrored && k % 2 == 1) Blas1.Axpby(Z[k], 0, -1, Z[k - 1]);
            else random.FillNormal(Z.Unpadded(k));
        }
    }

    /// <summary>
    /// Ranks the worse of each pair behind all the better ones. If both were recombined they would cancel, and sigma
    /// would shrink too soon (Auger, Brockhoff and Hansen, GECCO 2011).
    /// </summary>
    public void ApplyPairwiseSelection()
    {
        _isPairRanked.AsSpan().Clear();
        var winnerCount = 0;
        var loserCount = 0;
        foreach (var sample in Order)
        {
            var pair = sample / 2;
            if (_isPairRanked[pair]) _losers[loserCount++] = sample;
            else Order[winnerCount++] = sample;
            _isPairRanked[pair] = true;
        }

        Debug.Assert(loserCount == _losers.Length, "The order must hold each sample once.");
        _losers.AsSpan(0, loserCount).CopyTo(Order.AsSpan(winnerCount));
    }
}
