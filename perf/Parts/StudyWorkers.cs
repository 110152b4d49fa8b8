using System.Diagnostics;
using Heterosis.Perf.Measuring;

namespace Heterosis.Perf.Parts;

/// <summary>
/// What a second worker gains in <c>compare</c>. Two processes, each with half the runs, share nothing, and so show
/// what the machine allows.
/// </summary>
internal static class StudyWorkers
{
    private const int Runs = 2000, Budget = 100_000;
    private const double Target = 1.8;

    public static void Print(int rounds)
    {
        Table.Begin($"A study of {Runs:N0} runs of up to {Budget:N0} evaluations", "s", "throughput", "target");
        var best = Rounds.Best(
            rounds,
            () => Seconds(processes: 1, workers: 1),
            () => Seconds(processes: 1, workers: 2),
            () => Seconds(processes: 2, workers: 1));
        var (alone, workers, processes) = (best[0], best[1], best[2]);
        Table.Row("1 worker", $"{alone:F1}");
        Table.Row("2 workers", $"{workers:F1}", $"{alone / workers:F2}", Table.AtLeast(Target, alone / workers));
        Table.Row("2 processes", $"{processes:F1}", $"{alone / processes:F2}");
        if (alone / processes < Target) Console.WriteLine("Two processes fall short of it: are two cores free?");
    }

    private static double Seconds(int processes, int workers)
    {
        var clock = Stopwatch.StartNew();
        var shares = Enumerable.Range(0, processes).Select(_ => Task.Run(() =>
        {
            using var study = new Study();
            study.Compare(Runs / processes, Budget, workers);
        }));
        Task.WhenAll(shares).GetAwaiter().GetResult();
        return clock.Elapsed.TotalSeconds;
    }
}
