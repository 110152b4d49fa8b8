using Heterosis.Cli.Objectives;
using Heterosis.Perf.Measuring;

namespace Heterosis.Perf.Parts;

/// <summary>Each preset's time per evaluation over whole runs, set-up included, and that of pagmo's like.</summary>
internal static class AlgorithmSpeed
{
    private const int Variables = 30, Bound = 5, Budget = 21_000;
    private const double Seconds = 0.25;

    private static readonly Match[] Matches =
    [
        new("de", Peer: "de", Population: 100, Target: 3),
        new("jde", Peer: "sade", Population: 100, Target: 3),
        new("cmaes", Peer: "cmaes", Population: 14, Target: 5),
    ];

    public static void Print(int rounds)
    {
        Table.Begin(
            $"CPU time per evaluation of a native objective in {Variables} variables",
            "ns", "pagmo's", "its ns", "times as fast", "target");
        foreach (var (preset, peer, population, target) in Matches)
        {
            var run = WarmRun(Recipe.Preset(preset).With($"population={population}"));
            var best = Rounds.Best(
                rounds,
                () => CpuTime.Of(Seconds, run),
                () => CpuTime.OfPagmo(Seconds, peer, Variables, Bound, population, Budget));
            var ratio = best[1] / best[0];
            Table.Row(preset, $"{best[0]:N0}", peer, $"{best[1]:N0}", $"{ratio:F1}", Table.AtLeast(target, ratio));
        }

        foreach (var preset in Recipe.PresetNames.Except(Matches.Select(match => match.Preset)))
        {
            var run = WarmRun(preset);
            Table.Row(preset, $"{Rounds.Best(rounds, () => CpuTime.Of(Seconds, run))[0]:N0}");
        }
    }

    /// <summary>A run with a new seed each time, which returns the evaluations that it used.</summary>
    private static Func<long> WarmRun(Recipe recipe)
    {
        var objective = NativeFunction.Load($"{NativeCode.Objective}:objective", folder: "/", place: "perf");
        var problem = Problem.Box(Variables, -Bound, Bound);
        var seed = 0;
        CpuTime.WarmUp(Run);
        return Run;

        long Run() => Optimizer
            .Minimize(x => objective(x), problem, Budget, new() { Algorithm = recipe, Seed = ++seed })
            .Evaluations;
    }

    private sealed record Match(string Preset, string Peer, int Population, double Target);
}
