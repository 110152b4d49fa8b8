namespace Heterosis.Lab.Statistics;

/// <summary>P-values adjusted for multiple comparisons, in the order given, as by R's <c>p.adjust</c>.</summary>
internal static class AdjustedP
{
    /// <summary>Applied to comparisons with one control, this is the Bonferroni-Dunn procedure.</summary>
    public static double[] Bonferroni(IReadOnlyList<double> p) => [.. p.Select(one => Math.Min(1, one * p.Count))];

    /// <summary>Steps down from the smallest p-value.</summary>
    public static double[] Holm(IReadOnlyList<double> p) => Step(p, Ascending(p), start: 0, Math.Max);

    /// <summary>Steps up from the largest p-value.</summary>
    public static double[] Hochberg(IReadOnlyList<double> p) => Step(p, Ascending(p).Reverse(), start: 1, Math.Min);

    private static IEnumerable<(int Place, int Index)> Ascending(IReadOnlyList<double> p) =>
        Enumerable.Range(0, p.Count).OrderBy(i => p[i]).Index();

    private static double[] Step(
        IReadOnlyList<double> p, IEnumerable<(int, int)> order, double start, Func<double, double, double> keep)
    {
        var adjusted = new double[p.Count];
        var running = start;
        foreach (var (place, i) in order) adjusted[i] = running = keep(running, Math.Min(1, (p.Count - place) * p[i]));
        return adjusted;
    }
}
