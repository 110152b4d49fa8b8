using Heterosis.Lab.Tuning;
using Heterosis.Numerics;

namespace Heterosis.Lab.Design;

/// <summary>Tunes a recipe, and then measures it and its choices in runs that had no part in choosing it.</summary>
/// <exception cref="InputException">The experiments are too few.</exception>
internal sealed class Designer(Brief brief)
{
    private const int ScreeningRuns = 6;

    private readonly Tuner _tuner = new(brief.Space.Space, brief.Rules, [.. brief.Starts.Select(one => one.Values)]);
    private readonly RandomStream _random = new(Xoshiro.Mix(brief.Rules.Seed, 3));
    private readonly int _choices = Math.Clamp(brief.Rules.Experiments / 250, 4, 16);

    /// <summary>About how many experiments follow the tuning.</summary>
    public int Afterwards => (1 + brief.Baselines.Count + _choices) * brief.Problems.Test.Count;

    /// <exception cref="TuningException">No recipe could run.</exception>
    public Designed Run(Runner runner, Action<RaceRecord>? onRace = null)
    {
        var tuning = _tuner.Run(runner, onRace);
        var (winner, numbered) = (tuning.Elites[0], tuning.Standings.Count);
        var ablation = new Ablation(brief.Space, winner.Values, brief.Starts);
        var reversals = Screen(runner,
            [.. ablation.Reversals().Select(one => new Rival(one.Description, new(++numbered, one.Values)))]);
        List<Rival> baselines =
            [.. brief.Baselines.Select(one => new Rival(one.Name, new(++numbered, []) { Name = one.Name }))];

        var tests = Enumerable.Range(0, brief.Problems.Test.Count);
        var costs = Costs(runner, [new("", winner), .. baselines, .. reversals], tests, isTest: true);
        IReadOnlyList<Contrast> Against(List<Rival> rivals, int first) =>
            Contrast.Of(costs[0], [.. rivals.Select((rival, k) => (rival.Name, costs[first + k]))]);

        var meanRanks = Designed.MeanRanks(costs[..(1 + baselines.Count)]);
        var byRank = Against(baselines, 1).Index().OrderBy(one => meanRanks[1 + one.Index]).Select(one => one.Item);
        var byWorth = Against(reversals, 1 + baselines.Count).OrderByDescending(choice => choice.IsBeaten)
            .ThenByDescending(choice => choice.Margins.Average());
        return new(brief, tuning, costs[0], [.. byRank], [.. byWorth], ablation.Origin);
    }

    // The choices worth measuring are picked on training problems, so that the test stays unbiased.
    private List<Rival> Screen(Runner runner, List<Rival> reversals)
    {
        if (reversals.Count <= _choices) return reversals;
        var instances = Enumerable.Range(0, ScreeningRuns).Select(_ => _random.Below(brief.Rules.Instances));
        var ranks = Designed.MeanRanks(Costs(runner, reversals, instances, isTest: false));
        return [.. reversals.Index().OrderByDescending(one => ranks[one.Index]).Take(_choices).Select(one => one.Item)];
    }

    // A row for each rival. All get the same fresh seed on an instance.
    private double[][] Costs(Runner runner, List<Rival> rivals, IEnumerable<int> instances, bool isTest)
    {
        var pairs = instances.Select(instance => Pair.Draw(instance, _random)).ToList();
        var costs = runner.Run(from rival in rivals from pair in pairs select new Experiment(rival.Runs, pair, isTest));
        return [.. costs.Select(cost => Math.Min(cost, Cost.NoResult)).Chunk(pairs.Count)];
    }

    private sealed record Rival(string Name, Candidate Runs);
}
