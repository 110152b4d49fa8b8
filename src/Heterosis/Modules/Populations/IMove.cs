using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.Populations;

/// <summary>A way to give one member of a population a new point, such as a DE trial or a particle's flight.</summary>
internal interface IMove
{
    void BeginGeneration();

    /// <summary>
    /// Points of its own to evaluate before the generation's proposals. It is called until it gives null.
    /// </summary>
    Batch? Prepare() => null;

    /// <summary>Whether the member gets a point in this generation, where no other move competes for it.</summary>
    bool WantsToMove(int member) => true;

    /// <summary>Writes a point within the box. Nothing changes for the member until the point is accepted.</summary>
    void Propose(int member, Span<double> point);

    /// <summary>The first part of <see cref="Propose"/>, by which a candidate can be judged.</summary>
    void Draft(int member, Span<double> point) => Propose(member, point);

    /// <summary>The rest, for a draft that was chosen.</summary>
    void Complete(int member, Span<double> point)
    {
    }

    /// <summary>Takes the evaluation of the member's last proposal, and moves the member if its rule says so.</summary>
    void Accept(int member, ReadOnlySpan<double> point, Fitness fitness);

    void EndGeneration()
    {
    }
}

/// <summary>What is known of a kind of move before one is made.</summary>
/// <param name="Make">Makes one for a population that has been evaluated.</param>
/// <param name="Needs">What it asks of a population.</param>
/// <param name="Parameters">What a recipe can set.</param>
internal sealed record MoveKind(
    Func<Settings, Population, IMove> Make, Func<Settings, PopulationNeeds> Needs, IReadOnlyList<Parameter> Parameters)
{
    /// <summary>Further parameters, which act only where other moves share the population.</summary>
    public IReadOnlyList<Parameter> InCompany { get; init; } = [];
}

/// <summary>What moves ask of a population.</summary>
/// <param name="UsualSize">Its size if the recipe does not say.</param>
/// <param name="LeastSize">The fewest members that the moves can work with.</param>
/// <param name="Footprint">About how many doubles the moves hold, for so many variables and members.</param>
internal sealed record PopulationNeeds(Size UsualSize, int LeastSize, Func<double, double, double> Footprint);
