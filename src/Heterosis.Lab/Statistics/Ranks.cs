namespace Heterosis.Lab.Statistics;

/// <summary>Ranks from 1 for the lowest value. Equal values share the mean of their ranks.</summary>
/// <param name="Values">The rank of each value, in the order given.</param>
/// <param name="TieTerm">The sum of u³ − u over the groups of u equal values, which corrects variances.</param>
internal readonly record struct Ranks(double[] Values, double TieTerm)
{
    public static Ranks Of<T>(IEnumerable<T> values) where T : IComparable<T>
    {
        var sorted = values.ToArray();
        var origin = Enumerable.Range(0, sorted.Length).ToArray();
        Array.Sort(sorted, origin);

        var ranks = new double[sorted.Length];
        var tieTerm = 0.0;
        for (int first = 0, end = 0; first < sorted.Length; first = end)
        {
            while (end < sorted.Length && sorted[end].CompareTo(sorted[first]) == 0) end++;
            for (var i = first; i < end; i++) ranks[origin[i]] = (first + 1 + end) / 2.0;
            double tied = end - first;
            tieTerm += tied * tied * tied - tied;
        }

        return new Ranks(ranks, tieTerm);
    }
}
