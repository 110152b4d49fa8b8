using Heterosis.Modules.Populations;
using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>Draws the vectors from which a mutant is built.</summary>
internal sealed class Donors(Settings settings, Population population)
{
    private static readonly Real P = new("p", 0.11, 0, 1, "The share of the population that counts as its best.");

    private static readonly Choice<PBestRule> PBest = new("p_rule", "How the share p varies.",
    [
        new("constant", PBestRule.Constant, "it stays"),
        new("random", PBestRule.Random, "uniform from two members up to p, for each trial, as in SHADE"),
        new("falling", PBestRule.Falling, "from p to p/2, and never the target in the budget's first half, as in jSO"),
    ]);

    private readonly RandomStream _random = population.Context.Random;
    private readonly double _p = settings.Get(P), _bestsChance = settings.Get(Vectors);
    private readonly PBestRule _rule = settings.Get(PBest);

    private enum PBestRule
    {
        Constant,
        Random,
        Falling,
    }

    /// <summary>The chance that a vector is a member's personal best.</summary>
    public static Choice<double> Vectors { get; } = new("vectors", "The members' points from which a mutant is built.",
    [
        new("positions", 0, "where they are"),
        new("pbest", 1, "their personal bests"),
        new("mixture", 0.5, "either, by a coin for each vector"),
    ]);

    public static IReadOnlyList<Parameter> PBestParameters => [PBest, P, Archive.Rate];

    public Settings Settings => settings;

    public Population Population => population;

    public Archive Archive { get; } = new(settings, population.Context, population.Capacity);

    /// <summary>A member of the population or, past its end, of the archive.</summary>
    public ReadOnlySpan<double> this[int donor] =>
        donor < population.Count ? Source()[donor] : Archive[donor - population.Count];

    /// <summary>Where the next vector comes from.</summary>
    public RankedPoints Source() =>
        _bestsChance > 0 && (_bestsChance == 1 || _random.Uniform() < _bestsChance) ? population.Bests : population.Positions;

    /// <summary>A member other than the given ones.</summary>
    public int Member(int a, int b = -1, int c = -1) => Other(population.Count, a, b, c);

    public int MemberOrArchived(int a, int b, int c = -1) => Other(population.Count + Archive.Count, a, b, c);

    /// <summary>Fills the span with distinct members other than the given ones.</summary>
    public void Distinct(Span<int> members, int a, int b = -1)
    {
        for (var k = 0; k < members.Length; k++)
        {
            do members[k] = Member(a, b, k > 0 ? members[k - 1] : -1);
            while (k > 1 && members[..(k - 1)].Contains(members[k]));
        }
    }

    /// <summary>One of the best members, of which there are at least two.</summary>
    public int OfTheBest(int target, double t)
    {
        var share = _rule switch
        {
            PBestRule.Random => _random.Uniform(Math.Min(_p, 2.0 / population.Count), _p),
            PBestRule.Falling => _p * (1 - t / 2),
            _ => _p,
        };
        var ranked = _bestsChance > 0 ? population.Bests : population.Positions;
        var best = ranked.Order[..Math.Max(2, (int)(share * population.Count + 0.5))];
        var barred = _rule == PBestRule.Falling && t < 0.5 ? target : -1;
        while (true)
        {
            var member = best[_random.Below(best.Length)];
            if (member != barred) return member;
        }
    }

    private int Other(int count, int a, int b, int c)
    {
        while (true)
        {
            var drawn = _random.Below(count);
            if (drawn != a && drawn != b && drawn != c) return drawn;
        }
    }
}
