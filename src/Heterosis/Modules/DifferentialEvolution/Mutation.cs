using Heterosis.Parameters;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>Builds a mutant for a target member from scaled differences of other members.</summary>
internal abstract class Mutation(Donors donors)
{
    public static Choice<Func<Donors, Mutation>> Choice { get; } = new("mutation", "How a mutant is built.",
    [
        new("rand", donors => new FromRandom(donors), "a random member plus differences", Differences.Share),
        new("best", donors => new FromBest(donors), "the best point plus differences", Differences.Share),
        new("target-to-best", donors => new TargetToBest(donors),
            "the target, pulled to the best point, plus differences", Differences.Share),
        new("directed-random", donors => new Directed(donors, fromBest: false),
            "the best of some random members, pushed away from the others", Differences.Share),
        new("directed-best", donors => new Directed(donors, fromBest: true),
            "the best point, pushed away from some random members", Differences.Share),
        new("rand-two", donors => new RandTwo(donors),
            "a random member plus two whole differences", RandTwo.RandomScale),
        new("current-to-rand", donors => new CurrentToRand(donors),
            "the target, pulled a random share of the way to a random member, plus one difference"),
        new("current-to-pbest", donors => new CurrentToPBest(donors),
            "the target, pulled to one of the best, plus one difference",
            [.. Donors.PBestParameters, Archive.Rate, CurrentToPBest.WeightedPull]),
        new("rand-to-pbest", donors => new RandToPBest(donors),
            "a random member, pulled to one of the best, plus one difference",
            [.. Donors.PBestParameters, Archive.Rate]),
        new("rand-plus-pbest", donors => new RandPlusPBest(donors),
            "a random member plus the difference from another to one of the best",
            [.. Donors.PBestParameters, RandPlusPBest.Scaled]),
        new("individual-dependent", donors => new IndividualDependent(donors),
            "a base pulled to a guide that depends on its rank, plus a perturbed difference, as in IDE"),
    ]);

    protected Donors Donors => donors;

    /// <summary>The target and the distinct members that the mutation draws.</summary>
    public static int LeastSize(Settings settings) => settings.Active([Choice]).Contains(RandTwo.RandomScale) ? 6 : 4;

    /// <summary>Writes the mutant for scale factor f, when the share t of the budget is used.</summary>
    public abstract void Mutate(Span<double> mutant, int target, double f, double t);

    public virtual void EndGeneration()
    {
    }
}
