using System.Globalization;
using Heterosis.Perf.Measuring;

namespace Heterosis.Perf.Parts;

/// <summary>
/// The part <c>model-based</c>: the time per evaluation of the presets that fit models, and of their counterparts in
/// Python's libraries, on the same objective and budget.
/// </summary>
internal static class ModelBasedComparison
{
    private const int Variables = 10;
    private const double Seconds = 0.5;

    private static readonly string Driver = Path.Combine(AppContext.BaseDirectory, "peers", "model_based.py");

    private static readonly Comparison[] Comparisons =
    [
        new Comparison("trust-region", Peer: "cobyqa", Budget: 500, Target: 20, BaselineMicroseconds: 1900),
        new Comparison("trust-region", Peer: "bobyqa", Budget: 500, Target: 0.2, BaselineMicroseconds: 13),
        new Comparison("lq-cmaes", Peer: "lq-cma", Budget: 1000, Target: 10, BaselineMicroseconds: 2300),
        new Comparison("gp", Peer: "optuna-gp", Budget: 100, Target: 10, BaselineMicroseconds: 69_000),
    ];

    /// <param name="rounds">How often each measurement is made.</param>
    /// <param name="python">The interpreter that has the peers' libraries.</param>
    public static void Print(int rounds, string python)
    {
        Table.Begin(
            $"CPU time per evaluation of a native objective in {Variables} variables",
            "budget", "us", "peer", "its version", "its us", "times as fast", "target");
        foreach (var comparison in Comparisons) Print(comparison, rounds, python);
    }

    private static void Print(Comparison comparison, int rounds, string python)
    {
        var (preset, peer, budget, target, baseline) = comparison;
        var run = Runs.Of(preset, Variables, budget);
        CpuTime.WarmUp(run);

        string[] answer = [];
        double TimeOfPeer()
        {
            object[] task = [Driver, peer, Seconds, NativeCode.Objective, Variables, Runs.Bound, budget];
            answer = ChildProcess.Run(python, task).Trim().Split(' ');
            return answer is ["missing", _] ? double.NaN : double.Parse(answer[1], CultureInfo.InvariantCulture);
        }

        var best = Rounds.Best(rounds, () => CpuTime.Of(Seconds, run), TimeOfPeer);
        string[] ours = [$"{budget:N0}", $"{best[0] / 1000:N1}", peer];
        if (answer is ["missing", var library])
        {
            Table.Row(preset, [.. ours, $"  not timed, as {python} lacks {library}; it once took {baseline:N0} us"]);
            return;
        }

        var ratio = best[1] / best[0];
        Table.Row(preset, [.. ours, answer[0], $"{best[1] / 1000:N1}", $"{ratio:F2}", Table.AtLeast(target, ratio)]);
    }

    /// <summary>
    /// A preset and its counterpart, the speed-up aimed at, and the counterpart's time per evaluation on BBOB in an
    /// earlier measurement.
    /// </summary>
    private sealed record Comparison(
        string Preset, string Peer, int Budget, double Target, double BaselineMicroseconds);
}
