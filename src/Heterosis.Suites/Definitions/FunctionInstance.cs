using Heterosis.Suites.Landscapes;
using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Definitions;

/// <summary>
/// One instance of a function: its error (the value without the bias) and its optimum, if that is known.
/// </summary>
internal sealed record FunctionInstance(Landscape Error, double[]? Optimum)
{
    /// <summary>The range of each variable, where the definition gives none.</summary>
    public Interval[]? Box { get; init; }

    /// <summary>The optimum value, where each instance has its own.</summary>
    public double? Bias { get; init; }

    /// <summary>For a function with constraints: its value, with the bias, and theirs.</summary>
    public ConstrainedObjective? WithConstraints { get; init; }
}
