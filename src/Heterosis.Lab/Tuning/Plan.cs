using Heterosis.Text;

namespace Heterosis.Lab.Tuning;

/// <summary>Divides the budget among the races, and settles what the rules leave open.</summary>
internal sealed class Plan
{
    private const int MostNewcomers = 1024;

    private readonly int _firstTest, _firstLength, _opening, _iterations, _reserve;

    public Plan(Space space, Rules rules)
    {
        Rules = rules;
        var (block, all) = (rules.BlockSize, rules.Deterministic ? rules.Instances : int.MaxValue);
        var usual = (int)(2 + Math.Log2(Math.Clamp(space.Factors.Count(factor => !factor.IsFixed), 1, 32)));
        var firstTest = rules.FirstTest ?? (int)Math.Ceiling(Knob.Of("FIRST", 2) / block / rules.EachTest) * rules.EachTest;
        _firstTest = Math.Min(all, firstTest * block);
        _firstLength = Math.Min(all, Math.Max(rules.Mu ?? (int)Knob.Of("MU", 5), firstTest) * block);
        _opening = rules.NewInstances * block;
        _iterations = rules.Iterations ?? (int)Math.Clamp(Knob.Of("ITER", 0.3) * Math.Sqrt(rules.Experiments / block), 2, 50);
        _reserve = rules.FinalRace ? (int)(Knob.Of("FINAL", 0.1) * rules.Experiments) : 0;
        Survivors = rules.Survivors ?? (int)Knob.Of("S", usual);
        Batch = rules.Batch ?? Math.Max((int)Knob.Of("BATCH", 16), rules.Experiments / 100);
    }

    public Rules Rules { get; }

    public int Survivors { get; }

    public int Batch { get; }

    /// <summary>The budget that brings some candidates to a first test, and leaves as much for later races.</summary>
    public int LeastExperiments(int initial) => (int)Math.Min(
        int.MaxValue, (long)_firstTest * Math.Max(Math.Max(initial, Rules.Candidates ?? 0), 2 * (Survivors + 1)));

    /// <summary>The terms of a race, or null if it is time for the last.</summary>
    /// <param name="number">The race, from 1.</param>
    /// <param name="spent">The experiments so far.</param>
    /// <param name="elites">How many elites there are.</param>
    /// <param name="oldPairs">The pairs on which they have results.</param>
    /// <param name="initial">The candidates that the user wants in this race.</param>
    public Heat? Next(int number, int spent, int elites, int oldPairs, int initial)
    {
        if (number > Rules.Iterations) return null;
        var left = Rules.Experiments - spent - (number == 1 ? 0 : _reserve);
        var length = Math.Max(_firstLength + (int)(Knob.Of("GROW", 1) * (number - 1)) * Rules.BlockSize, Rules.Elitist ? oldPairs + _opening : 0);
        if (Rules.Deterministic) length = Math.Min(length, Rules.Instances);

        var perNewcomer = Enumerable.Range(1, length).Sum(step => Heat.Share(step, _firstTest));
        var forElites = elites * (Rules.Elitist ? Math.Max(0, length - oldPairs) : length) + length / 2;
        var least = Math.Max(1, Math.Max(initial, Survivors + 1 - elites));
        var budget = Rules.ExperimentsPerIteration ?? left / Math.Max(1, _iterations - number + 1);
        if (number == 1) budget = (int)(budget * Knob.Of("OPEN", 1));
        var wanted = Rules.Candidates - elites ?? (int)((budget - forElites) / perNewcomer);
        var newcomers = Math.Max(least, Math.Min(wanted, MostNewcomers));
        var needed = (int)Math.Ceiling(forElites + newcomers * perNewcomer);
        if (number > 1 && (left < forElites + least * perNewcomer + length || left < newcomers * _firstTest)) return null;

        return new(Math.Min(left, Math.Max(budget, needed) + length), newcomers, _firstTest, length, Survivors)
        {
            Opening = _opening,
            Patience = Rules.Patience,
        };
    }

    /// <summary>The race among the elites, to the end of the budget.</summary>
    public Heat Final(int spent, int oldPairs) =>
        new(Rules.Experiments - spent, 0, Math.Max(_firstLength, oldPairs), int.MaxValue, Survivors: 1);

    /// <exception cref="InputException">The budget is too small.</exception>
    public void Check(int initial)
    {
        if (Rules.Experiments >= LeastExperiments(initial)) return;
        throw new InputException($"{Numbers.Count(Rules.Experiments)} experiments are too few for a race. " +
            $"Give at least {Numbers.Count(LeastExperiments(initial))}.");
    }
}
