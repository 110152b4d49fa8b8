namespace Heterosis.Perf.Measuring;

/// <summary>Repeats measurements in turn, so that a busy spell of the machine does not fall on one alone.</summary>
internal static class Rounds
{
    /// <summary>The least result of each measurement.</summary>
    public static T[] Best<T>(int rounds, params Func<T>[] measurements) where T : struct, IComparable<T>
    {
        var results = Enumerable.Range(0, rounds)
            .Select(_ => Array.ConvertAll(measurements, measure => measure()))
            .ToList();
        return [.. measurements.Select((_, i) => results.Min(round => round[i]))];
    }
}
