using Heterosis.Perf.Algebra;
using Heterosis.Perf.Measuring;

namespace Heterosis.Perf.Parts;

/// <summary>
/// The part <c>algebra</c>: the time of our factorisations and of those in managed libraries, at the sizes that the
/// model-based parts have in 10 and 20 variables.
/// </summary>
internal static class AlgebraComparison
{
    private const double Seconds = 0.05;

    // Reading the clock takes about as long as the smallest task.
    private const int CallsPerReading = 8;

    public static void Print(int rounds)
    {
        AlgebraTask[] tasks =
        [
            AlgebraTasks.FullRankLeastSquares(100, 66), AlgebraTasks.FullRankLeastSquares(347, 231),
            AlgebraTasks.ShortestSolution(30, 66), AlgebraTasks.ShortestSolution(100, 231),
            AlgebraTasks.CholeskyFactor(10), AlgebraTasks.CholeskyFactor(20),
            AlgebraTasks.CholeskyFactor(100), AlgebraTasks.CholeskyFactor(300),
            AlgebraTasks.Inverse(32), AlgebraTasks.Inverse(62),
            AlgebraTasks.Eigenvalues(10), AlgebraTasks.Eigenvalues(20),
        ];
        Table.Begin(
            "CPU time of dense algebra, and the libraries' as multiples of it",
            "size", "us", "MatFlat", "NumFlat", "Tensors");
        foreach (var task in tasks) Print(task, rounds);
    }

    private static void Print(AlgebraTask task, int rounds)
    {
        Func<double>?[] libraries = [task.MatFlat, task.NumFlat, task.Tensors];
        Func<double>[] solvers = [task.Ours, .. libraries.OfType<Func<double>>()];
        var answers = Array.ConvertAll(solvers, solve => solve());
        if (!answers.All(answer => Math.Abs(answer / answers[0] - 1) < 1e-9))
            throw new InvalidOperationException($"The results of {task.Name} differ: {string.Join(", ", answers)}.");

        foreach (var solve in solvers) CpuTime.WarmUp(() => Repeat(solve));
        Func<double> Timer(Func<double> solve) => () => CpuTime.Of(Seconds, () => Repeat(solve));
        var best = Rounds.Best(rounds, Array.ConvertAll(solvers, Timer));
        string Ratio(Func<double>? solve) => solve is null ? "" : $"{best[solvers.IndexOf(solve)] / best[0]:F1}";
        Table.Row(task.Name, [task.Size, $"{best[0] / 1000:N1}", .. libraries.Select(Ratio)]);
    }

    private static long Repeat(Func<double> solve)
    {
        for (var call = 0; call < CallsPerReading; call++) solve();
        return CallsPerReading;
    }
}
