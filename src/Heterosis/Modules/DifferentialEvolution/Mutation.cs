using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>Builds a mutant for a target member from scaled differences of other members.</summary>
internal abstract class Mutation
{
    public static Choice<Func<Donors, Mutation>> Choice { get; } = new("mutation", "How a mutant is built.",
    [
        new("rand", donors => new Rand(donors), "a random member plus one difference"),
        new("current-to-pbest", donors => new CurrentToPBest(donors), "the target, pulled to one of the best, plus one difference",
            [.. Donors.PBestParameters, CurrentToPBest.WeightedPull]),
        new("rand-to-pbest", donors => new RandToPBest(donors), "a random member, pulled to one of the best, plus one difference",
            Donors.PBestParameters),
    ]);

    /// <summary>Writes the mutant for scale factor f, when the share t of the budget is used.</summary>
    public abstract void Mutate(Span<double> mutant, int target, double f, double t);

    // v = x_r0 + F (x_r1 - x_r2)
    private sealed class Rand(Donors x) : Mutation
    {
        public override void Mutate(Span<double> mutant, int target, double f, double t)
        {
            var r0 = x.Member(target);
            var r1 = x.Member(target, r0);
            Rows.AddDifference(mutant, x[r0], f, x[r1], x[x.Member(target, r0, r1)]);
        }
    }

    // v = x_i + Fw (x_pbest - x_i) + F (x_r1 - x_r2); Zhang and Sanderson, IEEE TEVC 13(5), 2009.
    private sealed class CurrentToPBest(Donors x) : Mutation
    {
        private readonly bool _weighted = x.Settings.Get(WeightedPull);

        public static Flag WeightedPull { get; } = new("weighted_pull", false,
            "Whether the pull to the best is 0.7 F, then 0.8 F, then 1.2 F, as in jSO.");

        public override void Mutate(Span<double> mutant, int target, double f, double t)
        {
            var weight = !_weighted ? 1 : t < 0.2 ? 0.7 : t < 0.4 ? 0.8 : 1.2;
            var r1 = x.Member(target);
            Rows.AddDifference(mutant, x[target], weight * f, x[x.OfTheBest(target, t)], x[target]);
            Rows.AddDifference(mutant, mutant, f, x[r1], x[x.MemberOrArchived(target, r1)]);
        }
    }

    // v = x_r0 + F (x_pbest - x_r0) + F (x_r1 - x_r2)
    private sealed class RandToPBest(Donors x) : Mutation
    {
        public override void Mutate(Span<double> mutant, int target, double f, double t)
        {
            var r0 = x.Member(target);
            var r1 = x.Member(target, r0);
            Rows.AddDifference(mutant, x[r0], f, x[x.OfTheBest(target, t)], x[r0]);
            Rows.AddDifference(mutant, mutant, f, x[r1], x[x.MemberOrArchived(target, r0, r1)]);
        }
    }
}
