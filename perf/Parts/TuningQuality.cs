using Heterosis.Lab.Statistics;
using Heterosis.Perf.Measuring;

namespace Heterosis.Perf.Parts;

/// <summary>The winners of <c>tune</c> and of irace on the same scenarios, and what each tuner itself costs.</summary>
internal static class TuningQuality
{
    private const int Seeds = 9;
    private const double OverheadTarget = 10;

    private static readonly (string Name, int Experiments)[] Scenarios =
        [("evolution", 300), ("swarm", 500), ("annealing", 1000), ("switches", 2000)];

    public static void Print()
    {
        Table.Begin($"Medians of {Seeds} seeds: the winner's cost on fresh instances, and own CPU ms per experiment",
            "tune", "irace", "p", "tune's ms", "irace's ms", "ratio", "target");
        foreach (var (name, experiments) in Scenarios)
        {
            using var scenario = new Scenario(name);
            var runs = Enumerable.Range(1, Seeds).Select(seed => (scenario.Tune(seed), scenario.Irace(seed))).ToList();
            var calls = scenario.Calls(experiments, runs[0].Item1.Winner).CpuSeconds;
            (double[] Scores, double Overhead) Judge(IEnumerable<(Usage Usage, string[] Winner)> tunings) => (
                [.. tunings.Select(one => scenario.Score(one.Winner))],
                1000 * (Summary.Of(tunings.Select(one => one.Usage.CpuSeconds)).Median - calls) / experiments);

            var (ours, theirs) = (Judge(runs.Select(run => run.Item1)), Judge(runs.Select(run => run.Item2)));
            var ratio = theirs.Overhead / ours.Overhead;
            Table.Row($"{name} {experiments}",
                $"{Summary.Of(ours.Scores).Median:F3}", $"{Summary.Of(theirs.Scores).Median:F3}",
                $"{Wilcoxon.RankSum(ours.Scores, theirs.Scores).P.TwoSided:g2}",
                $"{ours.Overhead:F2}", $"{theirs.Overhead:F2}", $"{ratio:F1}", Table.AtLeast(OverheadTarget, ratio));
        }
    }
}
