using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// The condition sign × value ≤ tolerance on one of the problem's constraints. An equality is two of these, which share
/// one model, so that their gradients are exactly opposite.
/// </summary>
/// <param name="Constraint">The constraint's number.</param>
/// <param name="Sign">1 or -1.</param>
/// <param name="Kind">What is known of the constraint.</param>
internal readonly record struct Inequality(int Constraint, int Sign, ConstraintKind Kind)
{
    /// <summary>The constraint's number among the <see cref="ModelledOutputs"/>.</summary>
    public int Output => Constraint + 1;

    /// <summary>The most by which a step may aim inside: a part of an equality's tolerance.</summary>
    public double WidestMargin => Kind.Tolerance / 10 ?? double.PositiveInfinity;

    public static Inequality[] AllOf(ConstraintSet constraints)
    {
        List<Inequality> all = [];
        for (var k = 0; k < constraints.Count; k++)
        {
            all.Add(new Inequality(k, 1, constraints[k]));
            if (constraints[k].IsEquality) all.Add(new Inequality(k, -1, constraints[k]));
        }

        return [.. all];
    }

    /// <summary>By how much the values of the problem's constraints break it, in the user's unit.</summary>
    public double Excess(ReadOnlySpan<double> constraints) => Sign * constraints[Constraint] - (Kind.Tolerance ?? 0);
}
