namespace Heterosis.Perf.Measuring;

/// <summary>Repeats measurements in turn, so that a busy spell of the machine does not fall on one alone.</summary>
internal static class Rounds
{
    /// <summary>The least result of each measurement.</summary>
    public static double[] Best(int rounds, params IReadOnlyList<Func<double>> measurements)
    {
        var best = measurements.Select(measure => measure()).ToArray();
        for (var round = 1; round < rounds; round++)
        {
            for (var i = 0; i < best.Length; i++) best[i] = Math.Min(best[i], measurements[i]());
        }

        return best;
    }
}
