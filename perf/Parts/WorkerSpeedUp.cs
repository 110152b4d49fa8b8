using Heterosis.Perf.Measuring;

namespace Heterosis.Perf.Parts;

/// <summary>
/// The part <c>workers</c>: the speed-up from workers on a slow objective. It sleeps, so the figures do not depend on
/// the cores.
/// </summary>
internal static class WorkerSpeedUp
{
    private const int Variables = 30, Budget = 140, Milliseconds = 100, Workers = 4;

    public static void Print()
    {
        Table.Begin(
            $"Evaluations per second of a {Milliseconds} ms objective in {Variables} variables",
            "1 worker", $"{Workers} workers", "ratio");
        foreach (var preset in (string[])["auto", "de", "cmaes"])
        {
            var alone = Throughput(preset, workers: 1);
            var together = Throughput(preset, Workers);
            Table.Row(preset, $"{alone:F1}", $"{together:F1}", $"{together / alone:F2}");
        }
    }

    private static double Throughput(string preset, int workers)
    {
        // With so small a budget, auto offers batches only on request.
        var leastBatch = preset == "auto" ? Workers : 1;
        var options = new Options { Algorithm = preset, Workers = workers, LeastBatch = leastBatch, Seed = 1 };
        var result = Optimizer.Minimize(SlowSphere, Problem.Box(Variables, -5, 5), Budget, options);
        return result.Evaluations / result.Elapsed.TotalSeconds;
    }

    private static double SlowSphere(ReadOnlySpan<double> x)
    {
        Thread.Sleep(Milliseconds);
        var sum = 0.0;
        foreach (var coordinate in x) sum += coordinate * coordinate;
        return sum;
    }
}
