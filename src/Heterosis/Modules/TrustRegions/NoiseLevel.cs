using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>The standard deviation of each modelled output, from repeated evaluations of a run's start.</summary>
internal sealed class NoiseLevel(ModelledOutputs outputs)
{
    private readonly double[] _deviations = new double[outputs.Count];

    /// <summary>Takes so many repeats from the first rows of a batch. With none, there is no noise.</summary>
    public void Measure(Batch batch, int repeats)
    {
        Array.Clear(_deviations);
        var pairs = 0;
        for (var row = 1; row < repeats; row++)
        {
            var hasPair = ModelledOutputs.HasValues(batch.Fitness[row - 1])
                && ModelledOutputs.HasValues(batch.Fitness[row]);
            if (!hasPair) continue;
            pairs++;
            for (var j = 0; j < outputs.Count; j++)
                _deviations[j] += Math.Abs(outputs[batch, row, j] - outputs[batch, row - 1, j]);
        }

        // Two normal samples differ by 2 σ / √π on average.
        foreach (ref var deviation in _deviations.AsSpan()) deviation *= Math.Sqrt(Math.PI) / (2 * Math.Max(1, pairs));
    }

    /// <summary>The standard deviation of a weighted sum of the outputs, if their noise is independent.</summary>
    public double OfSum(ReadOnlySpan<double> weights)
    {
        var variance = 0.0;
        for (var j = 0; j < outputs.Count; j++) variance += Math.Pow(weights[j] * _deviations[j], 2);
        return Math.Sqrt(variance);
    }
}
