using Heterosis.Lab.Statistics;
using Heterosis.Perf.Measuring;

namespace Heterosis.Perf.Parts;

/// <summary>The winners of <c>tune</c> and of irace on the same scenarios, and what each tuner itself costs.</summary>
internal static class TuningQuality
{
    private const int Seeds = 9;
    private const double OverheadTarget = 10;

    private static readonly (string Name, int Experiments)[] Scenarios =
        [("annealing", 1000), ("swarm", 500), ("evolution", 300), ("switches", 2000)];

    public static void Print()
    {
        Table.Begin($"Medians of {Seeds} seeds: the winner's cost on fresh instances, and the tuner's own CPU ms per experiment",
            "tune", "irace", "p", "tune's ms", "irace's ms", "ratio", "target");
        foreach (var (name, experiments) in Scenarios)
        {
            using var scenario = new Scenario(name);
            var runs = Enumerable.Range(1, Seeds).Select(seed => (Ours: scenario.Tune(seed), Theirs: scenario.Irace(seed))).ToList();
            double[] Scores(IEnumerable<string[]> winners) => [.. winners.Select(scenario.Score)];
            var (ours, theirs) = (Scores(runs.Select(run => run.Ours.Winner)), Scores(runs.Select(run => run.Theirs.Winner)));

            var calls = scenario.Calls(experiments, runs[0].Ours.Winner).CpuSeconds;
            double Overhead(IEnumerable<Usage> usages) => 1000 * (Median(usages.Select(one => one.CpuSeconds)) - calls) / experiments;
            var (own, others) = (Overhead(runs.Select(run => run.Ours.Usage)), Overhead(runs.Select(run => run.Theirs.Usage)));
            Table.Row($"{name} {experiments}", $"{Median(ours):F3}", $"{Median(theirs):F3}", $"{Wilcoxon.RankSum(ours, theirs).P.TwoSided:g2}",
                $"{own:F2}", $"{others:F2}", $"{others / own:F1}", Table.AtLeast(OverheadTarget, others / own));
        }
    }

    private static double Median(IEnumerable<double> figures) => Summary.Of(figures).Median;
}
