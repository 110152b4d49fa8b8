using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>Draws the vectors from which a mutant is built.</summary>
internal sealed class Donors(Settings settings, SearchContext context, Population population, Archive archive)
{
    private static readonly Real P = new("p", 0.11, 0, 1, "The share of the population that counts as its best.");

    private readonly double _p = settings.Get(P);
    private readonly PBestRule _rule = settings.Get(PBest);

    private enum PBestRule
    {
        Constant,
        Random,
        Falling,
    }

    public static IReadOnlyList<Parameter> PBestParameters => [PBest, P, Archive.Rate];

    public Settings Settings => settings;

    private static Choice<PBestRule> PBest { get; } = new("p_rule", "How the share p varies.",
    [
        new("constant", PBestRule.Constant, "it stays"),
        new("random", PBestRule.Random, "uniform from two members up to p, for each trial, as in SHADE"),
        new("falling", PBestRule.Falling, "from p to p/2, and never the target in the budget's first half, as in jSO"),
    ]);

    /// <summary>A member of the population or, past its end, of the archive.</summary>
    public ReadOnlySpan<double> this[int donor] => donor < population.Count ? population[donor] : archive[donor - population.Count];

    /// <summary>A member other than the given ones.</summary>
    public int Member(int a, int b = -1, int c = -1) => Other(population.Count, a, b, c);

    public int MemberOrArchived(int a, int b, int c = -1) => Other(population.Count + archive.Count, a, b, c);

    /// <summary>One of the best members, of which there are at least two.</summary>
    public int OfTheBest(int target, double t)
    {
        var share = _rule switch
        {
            PBestRule.Random => context.Random.Uniform(Math.Min(_p, 2.0 / population.Count), _p),
            PBestRule.Falling => _p * (1 - t / 2),
            _ => _p,
        };
        var best = population.Order[..Math.Max(2, (int)(share * population.Count + 0.5))];
        var barred = _rule == PBestRule.Falling && t < 0.5 ? target : -1;
        while (true)
        {
            var member = best[context.Random.Below(best.Length)];
            if (member != barred) return member;
        }
    }

    private int Other(int count, int a, int b, int c)
    {
        while (true)
        {
            var drawn = context.Random.Below(count);
            if (drawn != a && drawn != b && drawn != c) return drawn;
        }
    }
}
