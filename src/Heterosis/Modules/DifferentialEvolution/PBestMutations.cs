using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>v = x_i + Fw (x_pbest - x_i) + F (x_r1 - x_r2); Zhang and Sanderson, IEEE TEVC 13(5), 2009.</summary>
internal sealed class CurrentToPBest(Donors donors) : Mutation(donors)
{
    private readonly bool _weighted = donors.Settings.Get(WeightedPull);

    public static Flag WeightedPull { get; } = new("weighted_pull", false,
        "Whether the pull to the best is 0.7 F, then 0.8 F, then 1.2 F, as in jSO.");

    public override void Mutate(Span<double> mutant, int target, double f, double t)
    {
        var (x, weight) = (Donors, !_weighted ? 1 : t < 0.2 ? 0.7 : t < 0.4 ? 0.8 : 1.2);
        var current = x.Population.Positions[target];
        var r1 = x.Member(target);
        Rows.AddDifference(mutant, current, weight * f, x[x.OfTheBest(target, t)], current);
        Rows.AddDifference(mutant, mutant, f, x[r1], x[x.MemberOrArchived(target, r1)]);
    }
}

/// <summary>v = x_r0 + F (x_pbest - x_r0) + F (x_r1 - x_r2)</summary>
internal sealed class RandToPBest(Donors donors) : Mutation(donors)
{
    public override void Mutate(Span<double> mutant, int target, double f, double t)
    {
        var x = Donors;
        var r0 = x.Member(target);
        var r1 = x.Member(target, r0);
        var origin = x[r0];
        Rows.AddDifference(mutant, origin, f, x[x.OfTheBest(target, t)], origin);
        Rows.AddDifference(mutant, mutant, f, x[r1], x[x.MemberOrArchived(target, r0, r1)]);
    }
}
