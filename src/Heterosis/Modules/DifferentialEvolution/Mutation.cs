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
        new("current-to-pbest", donors => new CurrentToPBest(donors),
            "the target, pulled to one of the best, plus one difference",
            [.. Donors.PBestParameters, CurrentToPBest.WeightedPull]),
        new("rand-to-pbest", donors => new RandToPBest(donors),
            "a random member, pulled to one of the best, plus one difference", Donors.PBestParameters),
    ]);

    public Donors Donors => donors;

    /// <summary>Writes the mutant for scale factor f, when the share t of the budget is used.</summary>
    public abstract void Mutate(Span<double> mutant, int target, double f, double t);
}
