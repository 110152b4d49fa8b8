using Heterosis.Suites.Instances;
using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Definitions;

/// <summary>One function of a suite: what is known of it before any data is read, and how to build it.</summary>
/// <param name="Title">Its name in the literature.</param>
/// <param name="Class">One of <see cref="FunctionClass"/>.</param>
/// <param name="Bounds">The range of every variable, or null if each instance has its own box.</param>
/// <param name="Build">Makes an instance.</param>
internal sealed record FunctionDefinition(
    string Title, string Class, Interval? Bounds, Func<InstanceData, FunctionInstance> Build)
{
    /// <summary>The most variables that any function may have.</summary>
    public const int DimensionLimit = 1_000_000;

    /// <summary>Where a search starts, if not anywhere within the bounds.</summary>
    public Interval? Start { get; init; }

    /// <summary>The optimum value is <see cref="Bias"/> + n <see cref="BiasPerVariable"/>; null if unknown.</summary>
    public double? Bias { get; init; } = 0;

    public double BiasPerVariable { get; init; }

    public bool IsRotated { get; init; }

    public bool IsNoisy { get; init; }

    /// <summary>The constraints, whose values an evaluation reports in this order.</summary>
    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    /// <summary>The error up to which the suite's protocol calls a feasible point a solution, if it has one.</summary>
    public double? SolvedError { get; init; }

    /// <summary>With fewer variables the function is constant or undefined.</summary>
    public int MinDimension { get; init; } = 1;

    public int MaxDimension { get; init; } = DimensionLimit;

    /// <summary>The dimensions for which the organisers give data, or null where there is no such limit.</summary>
    public IReadOnlyList<int>? DataDimensions { get; init; }

    /// <summary>The function that this one is borrowed from, and whose data and seeds it uses.</summary>
    public ProblemId? Original { get; init; }
}
