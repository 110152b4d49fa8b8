using Heterosis.Lab.Tuning;
using Heterosis.Numerics;

namespace Heterosis.Lab.Design;

/// <summary>Tunes a recipe, and then measures it and its choices in runs that had no part in choosing it.</summary>
/// <exception cref="InputException">The experiments are too few.</exception>
internal sealed class Designer(Brief brief)
{
    private const int ScreeningRuns = 6;

    private readonly Tuner _tuner = new(brief.Space.Space, brief.Rules, [.. brief.Starts.Select(start => start.Values)]);
    private readonly int _choices = Math.Clamp(brief.Rules.Experiments / 250, 4, 16);

    /// <summary>About how many experiments follow the tuning.</summary>
    public int Afterwards => (1 + brief.Baselines.Count + _choices) * brief.Problems.Test.Count;

    /// <exception cref="TuningException">No recipe could run.</exception>
    public Designed Run(Runner runner, Action<RaceRecord>? onRace = null)
    {
        var tuning = _tuner.Run(runner, onRace);
        var (winner, numbered) = (tuning.Elites[0], tuning.Standings.Count);
        var random = new RandomStream(Xoshiro.Mix(brief.Rules.Seed, 3));
        Pair[] Draw(IEnumerable<int> instances) => [.. instances.Select(one => Pair.Draw(one, random))];
        double[][] Costs(IEnumerable<Candidate> candidates, Pair[] pairs, bool isTest) =>
        [
            .. runner.Run(candidates.SelectMany(one => pairs.Select(pair => new Experiment(one, pair, isTest))))
                .Select(cost => Math.Min(cost, Cost.NoResult)).Chunk(pairs.Length),
        ];

        // The choices worth measuring are picked on training problems, so that the test stays unbiased.
        var ablation = new Ablation(brief.Space.Space, winner.Values, brief.Starts);
        var reversals = ablation.Reversals().Select(one => (one.Description, Without: new Candidate(++numbered, one.Values))).ToList();
        if (reversals.Count > _choices)
        {
            var few = Draw(Enumerable.Range(0, ScreeningRuns).Select(_ => random.Below(brief.Rules.Instances)));
            var ranks = Designed.MeanRanks(Costs(reversals.Select(one => one.Without), few, isTest: false));
            reversals = [.. reversals.Index().OrderByDescending(one => ranks[one.Index]).Take(_choices).Select(one => one.Item)];
        }

        var baselines = brief.Baselines.Select(recipe => new Candidate(++numbered, []) { Name = recipe.Name }).ToList();
        var tests = Draw(Enumerable.Range(0, brief.Problems.Test.Count));
        var costs = Costs([winner, .. baselines, .. reversals.Select(one => one.Without)], tests, isTest: true);
        var meanRanks = Designed.MeanRanks(costs[..(1 + baselines.Count)]);
        var rivals = baselines.Select((one, k) => (one.Name!, costs[1 + k], Rank: meanRanks[1 + k])).OrderBy(one => one.Rank);
        var choices = Contrast.Of(costs[0], [.. reversals.Select(one => one.Description).Zip(costs.Skip(1 + baselines.Count))]);
        return new(brief, tuning, costs[0], Contrast.Of(costs[0], [.. rivals.Select(one => (one.Item1, one.Item2))]),
            [.. choices.OrderBy(choice => Math.Sign(-choice.Lead)).ThenBy(choice => choice.P).ThenByDescending(choice => choice.Lead)], ablation.Origin);
    }
}
