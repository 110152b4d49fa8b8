using Heterosis.Suites.Data;
using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Tests;

/// <summary>Short ways to problems, points and comparisons.</summary>
internal static class TestProblems
{
    /// <summary>The suites whose functions have numbered instances.</summary>
    public static TheoryData<string> SuiteNames =>
        [.. SuiteCatalogue.Suites.Where(suite => suite.HasInstances).Select(suite => suite.Name)];

    public static DataFolders Reference => new(Needs.Shared("suites"));

    public static Benchmark Official(string name, int n) => Benchmark.Load(ProblemIdParser.Parse(name), n, Reference);

    public static Benchmark WithoutData(string name, int n) => Benchmark.Load(ProblemIdParser.Parse(name), n, new());

    /// <summary>The problems of a list, at each of the dimensions that they allow.</summary>
    public static IEnumerable<Benchmark> AllWithoutData(string list, params int[] dimensions) =>
        from id in ProblemIdParser.ParseList(list)
        from n in dimensions
        where n >= SuiteCatalogue.Info(id).MinDimension
        select Benchmark.Load(id, n, new());

    public static double[] Sample(this Benchmark problem, Random random) =>
        [.. problem.Lower.Zip(problem.Upper, (min, max) => min + random.NextDouble() * (max - min))];

    public static double[] Point(this Random random, int n, Interval range) =>
        [.. Enumerable.Range(0, n).Select(_ => range.Min + random.NextDouble() * (range.Max - range.Min))];

    /// <summary>Relative to the expected value, or absolute where that is below 1.</summary>
    public static void AssertClose(double expected, double actual, double tolerance, string what) => Assert.True(
        Math.Abs(actual - expected) <= tolerance * Math.Max(1, Math.Abs(expected)),
        $"{what}: expected {expected:R}, got {actual:R}");
}
