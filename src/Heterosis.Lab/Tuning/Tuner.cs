using Heterosis.Numerics;

namespace Heterosis.Lab.Tuning;

/// <summary>
/// Elitist iterated racing (López-Ibáñez et al. 2016): the survivors of each race breed the newcomers of the next.
/// </summary>
internal sealed class Tuner
{
    private readonly Space _space;
    private readonly Plan _plan;
    private readonly IReadOnlyList<double[]> _initial;

    /// <param name="space">What may be tried.</param>
    /// <param name="rules">How.</param>
    /// <param name="initial">Configurations that the first race includes.</param>
    /// <exception cref="InputException">The budget is too small.</exception>
    public Tuner(Space space, Rules rules, IReadOnlyList<double[]> initial)
    {
        (_space, _plan, _initial) = (space, new(space, rules), initial);
        _plan.Check(initial.Count);
    }

    public static int LeastExperiments(Space space, Rules rules) => new Plan(space, rules).LeastExperiments(0);

    /// <exception cref="TuningException">No candidate is left.</exception>
    public Tuning Run(Runner runner, Action<RaceRecord>? onRace = null)
    {
        var rules = _plan.Rules;
        var pairs = new Pairs(rules, new(Xoshiro.Mix(rules.Seed, 1)));
        var (sampler, ledger) = (new Sampler(_space, rules, new(Xoshiro.Mix(rules.Seed, 2))), new Ledger(runner, pairs));
        List<RaceRecord> races = [];
        IReadOnlyList<Candidate> elites = [];
        int OldPairs() => elites.SelectMany(ledger.PairsOf).Distinct().Count();

        void Hold(Heat heat, IReadOnlyList<Candidate> newcomers)
        {
            var race = new Race(_plan, heat, ledger, pairs, elites, newcomers);
            var survivors = race.Run();
            // The final race leaves one, and the runners-up are still worth knowing.
            var earlier = newcomers.Count == 0 ? elites.Where(elite => !ledger.IsRejected(elite)) : [];
            elites = [.. survivors.Union(earlier).Take(_plan.Survivors)];
            if (elites.Count == 0) elites = [.. Standings.Of(sampler.All, ledger).Select(one => one.Candidate).Where(one => !ledger.IsRejected(one)).Take(_plan.Survivors)];
            if (elites.Count == 0) throw new TuningException("Every candidate was rejected, by an infinite cost.");

            var mean = ledger.PairsOf(elites[0]).Select(pair => ledger.Cost(elites[0], pair)).DefaultIfEmpty(double.NaN).Average();
            races.Add(new(races.Count + 1, race.Field, elites, ledger.Spent, mean)
            {
                FollowsSoftRestart = newcomers.Count > 0 && sampler.Restarted,
            });
            onRace?.Invoke(races[^1]);
        }

        var first = _plan.Next(1, 0, 0, 0, _initial.Count)!;
        Hold(first, sampler.First(_initial, first.Newcomers));
        while (_plan.Next(races.Count + 1, ledger.Spent, elites.Count, OldPairs(), 0) is { } heat)
        {
            var (newcomers, before) = (sampler.Next(elites, ledger, heat.Newcomers), ledger.Spent);
            if (newcomers.Count > 0) Hold(heat, newcomers);
            if (ledger.Spent == before) break;
        }

        if (rules.FinalRace && elites.Count > 1) Hold(_plan.Final(ledger.Spent, OldPairs()), []);
        return new(races);
    }
}
