using Heterosis.Search;

namespace Heterosis.Hybrids;

/// <summary>What an <see cref="AlgorithmSelector"/> knows of a problem and a run when it chooses.</summary>
/// <param name="Dimension">The number of variables that are not fixed.</param>
/// <param name="Budget">The evaluations that the chosen member may use.</param>
internal sealed record InstanceFeatures(int Dimension, long Budget)
{
    public bool HasConstraints { get; init; }

    public bool HasIntegers { get; init; }

    public bool IsNoisy { get; init; }

    /// <inheritdoc cref="SearchContext.IsContinued"/>
    public bool IsContinued { get; init; }

    /// <summary>Whether the known values have few digits. Only a rule that asks pays for reading them.</summary>
    public Func<bool> IsRounded { get; init; } = () => false;

    public static InstanceFeatures Of(SearchContext context) => new(context.Dimension, context.Budget.Remaining)
    {
        HasConstraints = context.Constraints.Count > 0,
        HasIntegers = context.Box.IsDiscrete,
        IsNoisy = context.IsNoisy,
        IsContinued = context.IsContinued && context.Seeds.Count > 0,
        IsRounded = () => OutputPrecision.IsRounded(context.History),
    };
}
