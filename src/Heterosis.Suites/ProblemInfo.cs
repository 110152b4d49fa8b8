using Heterosis.Suites.Definitions;
using Heterosis.Suites.Primitives;

namespace Heterosis.Suites;

/// <summary>The description of a benchmark problem, which is available without loading its data.</summary>
/// <param name="Id">The problem.</param>
/// <param name="Title">Its name in the literature.</param>
/// <param name="Class">The class under which the papers report it, such as "unimodal" or "hybrid".</param>
/// <param name="Bounds">The range of every variable, or null if each instance has its own box.</param>
/// <param name="Start">The range in which a search starts; null with the bounds.</param>
/// <param name="IsRotated">Whether it is rotated; for metafor, whether the paper counts it so.</param>
/// <param name="IsNoisy">Whether its value is random.</param>
/// <param name="MinDimension">The fewest variables that it can have.</param>
/// <param name="MaxDimension">The most.</param>
/// <param name="DataDimensions">The dimensions that have the organisers' data, or null if any will do.</param>
internal sealed record ProblemInfo(
    ProblemId Id,
    string Title,
    string Class,
    Interval? Bounds,
    Interval? Start,
    bool IsRotated,
    bool IsNoisy,
    int MinDimension,
    int MaxDimension,
    IReadOnlyList<int>? DataDimensions)
{
    public string Name => Id.ToString();

    /// <summary>The constraints, whose values an evaluation reports in this order.</summary>
    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    /// <summary>For a problem with constraints, the least published value of a feasible point, if any.</summary>
    public double? BestKnownValue { get; init; }

    /// <inheritdoc cref="FunctionDefinition.SolvedError"/>
    public double? SolvedError { get; init; }

    /// <inheritdoc cref="Suite.HasInstances"/>
    public bool HasInstances { get; init; }

    /// <summary>The number of variables, if the problem has only one size.</summary>
    public int? FixedDimension => MinDimension == MaxDimension ? MinDimension : null;

    /// <summary>The dimensions in words: "2, 10, 30, 50", "1 to 100", "4 or more" or "13".</summary>
    public string Dimensions => DataDimensions switch
    {
        null when FixedDimension is { } only => $"{only}",
        null when MaxDimension < FunctionDefinition.DimensionLimit => $"{MinDimension} to {MaxDimension}",
        null => $"{MinDimension} or more",
        [var first, _, .., var last] when last - first + 1 == DataDimensions.Count => $"{first} to {last}",
        _ => string.Join(", ", DataDimensions),
    };
}
