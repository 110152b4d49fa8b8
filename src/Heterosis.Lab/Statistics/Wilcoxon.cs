using System.Collections.Concurrent;

namespace Heterosis.Lab.Statistics;

/// <summary>How a Wilcoxon test finds its p-values.</summary>
internal enum WilcoxonMethod
{
    /// <summary>As R does: exact below 50 values without ties or zeros, else <see cref="Normal"/>.</summary>
    Automatic,

    /// <summary>The normal approximation, corrected for ties and continuity.</summary>
    Normal,

    /// <summary>The normal approximation, corrected for ties only.</summary>
    NormalUncorrected,
}

/// <summary>The result of a rank-sum test. W counts the pairs in which x is higher, and half of the ties.</summary>
internal readonly record struct RankSumTest(double W, double RankSumOfX, PValues P, bool IsExact);

/// <summary>The result of a signed-rank test. R+ sums the ranks of the pairs in which x is higher.</summary>
internal readonly record struct SignedRankTest(double RPlus, double RMinus, int Zeros, PValues P, bool IsExact);

/// <summary>Wilcoxon's two tests, with the conventions of R's <c>wilcox.test</c>.</summary>
internal static class Wilcoxon
{
    private const int ExactBelow = 50;

    // A study asks for the same sample sizes on every problem.
    private static readonly ConcurrentDictionary<(int, int), double[]> RankSumCounts = new();

    /// <summary>Compares two independent samples. Also known as the Mann-Whitney test.</summary>
    public static RankSumTest RankSum<T>(
        IReadOnlyCollection<T> x, IReadOnlyCollection<T> y, WilcoxonMethod method = WilcoxonMethod.Automatic)
        where T : IComparable<T>
    {
        ArgumentOutOfRangeException.ThrowIfZero(x.Count);
        ArgumentOutOfRangeException.ThrowIfZero(y.Count);
        var (ranks, tieTerm) = Ranks.Of(x.Concat(y));
        double nx = x.Count, ny = y.Count, n = nx + ny;
        var rankSum = ranks.Take(x.Count).Sum();
        var w = rankSum - nx * (nx + 1) / 2;

        var exact = method == WilcoxonMethod.Automatic && tieTerm == 0 && Math.Max(nx, ny) < ExactBelow;
        var variance = nx * ny / 12 * (n * n * n - n - tieTerm) / (n * (n - 1));
        var p = exact
            ? PValues.Exact(RankSumCounts.GetOrAdd((x.Count, y.Count), CountInterleavings), (int)w)
            : PValues.Approximate(w - nx * ny / 2, variance, Continuity(method));
        return new RankSumTest(w, rankSum, p, exact);
    }

    /// <summary>Compares paired samples by their differences x − y. Zeros are dropped before ranking.</summary>
    public static SignedRankTest SignedRank(
        IReadOnlyCollection<double> differences, WilcoxonMethod method = WilcoxonMethod.Automatic)
    {
        var signed = differences.Where(difference => difference != 0).ToArray();
        var zeros = differences.Count - signed.Length;
        var (ranks, tieTerm) = Ranks.Of(signed.Select(Math.Abs));
        double n = signed.Length, total = n * (n + 1) / 2;
        var plus = ranks.Where((_, i) => signed[i] > 0).Sum();

        var exact = method == WilcoxonMethod.Automatic && tieTerm == 0 && zeros == 0 && n is > 0 and < ExactBelow;
        var p = exact
            ? PValues.Exact(CountSubsetSums(signed.Length), (int)plus)
            : PValues.Approximate(plus - total / 2, total * (2 * n + 1) / 12 - tieTerm / 48, Continuity(method));
        return new SignedRankTest(plus, total - plus, zeros, p, exact);
    }

    private static double Continuity(WilcoxonMethod method) => method == WilcoxonMethod.NormalUncorrected ? 0 : 0.5;

    // The coefficients of the Gaussian binomial ∏ (1 − q^(ny+i)) / (1 − q^i) over i = 1…nx. The factors cancel
    // heavily, so the sums are kept in integers.
    private static double[] CountInterleavings((int X, int Y) sizes)
    {
        var counts = new Int128[sizes.X * sizes.Y + 1];
        counts[0] = 1;
        for (var i = 1; i <= sizes.X; i++)
        {
            for (var w = counts.Length - 1; w >= sizes.Y + i; w--) counts[w] -= counts[w - sizes.Y - i];
            for (var w = i; w < counts.Length; w++) counts[w] += counts[w - i];
        }

        return Array.ConvertAll(counts, count => (double)count);
    }

    private static double[] CountSubsetSums(int n)
    {
        var counts = new double[n * (n + 1) / 2 + 1];
        counts[0] = 1;
        for (var rank = 1; rank <= n; rank++)
        {
            for (var sum = counts.Length - 1; sum >= rank; sum--) counts[sum] += counts[sum - rank];
        }

        return counts;
    }
}
