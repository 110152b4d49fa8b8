using Heterosis.Suites.Landscapes;
using Heterosis.Suites.Primitives;
using Heterosis.Suites.Transforms;

namespace Heterosis.Suites.Synthetic.Coco;

/// <summary>
/// Gallagher's function of an already rotated point: how far the highest of many Gaussian peaks stays below 10 there.
/// </summary>
internal sealed class GallagherPeaks : Landscape
{
    private const double Highest = 10, LowestOther = 1.1, HighestOther = 9.1, GreatestCondition = 1000;

    private readonly Peak[] _peaks;

    /// <param name="coco">The instance.</param>
    /// <param name="count">The number of peaks.</param>
    /// <param name="radius">The peaks lie within this of the origin, and the highest within 80% of it.</param>
    /// <param name="conditionOfHighest">The condition number of the highest peak.</param>
    public GallagherPeaks(CocoInstance coco, int count, double radius, double conditionOfHighest)
        : base(coco.N)
    {
        var n = coco.N;
        // This comes first, since it refuses too many variables.
        var rotation = coco.Q;
        var centres = CocoRandom.Uniform(count * n, coco.Seed).Select(u => radius * (2 * u - 1)).Chunk(n).ToArray();
        Optimum = [.. centres[0].Select(coordinate => 0.8 * coordinate)];
        var conditionRanks = CocoRandom.Permutation(count - 1, coco.Seed);

        _peaks = new Peak[count];
        _peaks[0] = new Peak(Highest, rotation.Of(Optimum), Weights(0, conditionOfHighest));
        for (var p = 1; p < count; p++)
        {
            var height = double.Lerp(LowestOther, HighestOther, (p - 1.0) / (count - 2));
            var condition = Math.Pow(GreatestCondition, conditionRanks[p - 1] / (count - 2.0));
            _peaks[p] = new Peak(height, rotation.Of(centres[p]), Weights(p, condition));
        }

        double[] Weights(int peak, double condition) =>
        [
            .. CocoRandom.Permutation(n, coco.Seed + 1000 * peak)
                .Select(rank => Math.Pow(condition, rank / (n - 1.0) - 0.5) / (2 * n)),
        ];
    }

    /// <summary>The centre of the highest peak, before the rotation.</summary>
    public double[] Optimum { get; }

    public override double Evaluate(ReadOnlySpan<double> x, Span<double> scratch, SplitMix64? noise)
    {
        // Logarithms are compared, so that one exponential serves all peaks.
        var logRatio = double.NegativeInfinity;
        foreach (var peak in _peaks) logRatio = Math.Max(logRatio, peak.LogRatioAt(x));
        var gap = NonlinearTransforms.ToszOf(Highest - Highest * Math.Exp(logRatio));
        return gap * gap;
    }

    /// <summary>A Gaussian peak, with the weight of each squared distance in its exponent.</summary>
    private readonly struct Peak(double height, double[] centre, double[] weights)
    {
        private readonly double _logRatio = Math.Log(height / Highest);

        /// <summary>The logarithm of its height at a point, as a share of the greatest height.</summary>
        public double LogRatioAt(ReadOnlySpan<double> x)
        {
            var exponent = 0.0;
            for (var i = 0; i < centre.Length; i++)
            {
                var distance = x[i] - centre[i];
                exponent += weights[i] * distance * distance;
            }

            return _logRatio - exponent;
        }
    }
}
