using System.Diagnostics;

namespace Heterosis.Modules.Surrogates;

/// <summary>Kendall's rank correlation, in the form tau-b, which allows for ties.</summary>
internal static class KendallTau
{
    /// <summary>From -1 to 1. It is 0 where it is undefined, which is when either list is constant.</summary>
    public static double Of(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        Debug.Assert(first.Length == second.Length);
        long concordance = 0, untiedInFirst = 0, untiedInSecond = 0;
        for (var i = 1; i < first.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var inFirst = Compare(first[i], first[j]);
                var inSecond = Compare(second[i], second[j]);
                concordance += inFirst * inSecond;
                untiedInFirst += inFirst * inFirst;
                untiedInSecond += inSecond * inSecond;
            }
        }

        return concordance == 0 ? 0 : concordance / Math.Sqrt((double)untiedInFirst * untiedInSecond);
    }

    private static int Compare(double a, double b) => (a > b ? 1 : 0) - (a < b ? 1 : 0);
}
