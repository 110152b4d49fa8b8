using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Search;

/// <summary>All that a module may know. A hybrid gives each of its members a changed copy of its own.</summary>
internal sealed record SearchContext(
    Box Box, RandomStream Random, IHistory History, Budget Budget, PartFactory<IEnumerable<Batch>> StartSearch)
{
    public Ranking Ranking { get; init; } = new();

    public WorkCounter Work { get; init; } = new();

    /// <summary>Evaluated points to start from, best first. With none, a module starts at random.</summary>
    public IReadOnlyList<Solution> Seeds { get; init; } = [];

    /// <summary>The operators that the program has supplied.</summary>
    public IReadOnlyList<IOperator> Operators { get; init; } = [];

    public bool IsNoisy { get; init; }

    /// <summary>Whether the run brings points to go on from: an earlier stage's, a start, or imported ones.</summary>
    public bool IsContinued { get; init; }

    /// <summary>Whether the run may answer a point without an evaluation, and so without using the budget.</summary>
    public bool SkipsPoints { get; init; }

    public ConstraintSet Constraints { get; init; } = ConstraintSet.None;

    /// <summary>Tells the user something, once however often it is called.</summary>
    public Action<string> Note { get; init; } = _ => { };

    /// <summary>How much larger than its recipe says a restart wants the population.</summary>
    public double PopulationFactor { get; init; } = 1;

    /// <summary>How much larger than its recipe says a restart wants the first steps.</summary>
    public double StepFactor { get; init; } = 1;

    public int Dimension => Box.Dimension;

    /// <summary>A batch for a module that models the constraints. It gets their values and no repair.</summary>
    public Batch NewBatch(int capacity) => new(capacity, Dimension, Constraints.Count) { IsRepaired = false };

    /// <summary>Searches with a member's settings in this context. Hybrids nest through it.</summary>
    public IEnumerable<Batch> Search(Settings member) => StartSearch(member, this);
}
