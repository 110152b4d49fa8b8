using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// One constraint's part in an <see cref="AugmentedLagrangian"/>: gamma e + omega e^2 / 2, with the multiplier gamma
/// and the penalty factor omega. For an inequality c, e = max(c, -gamma / omega). An equality is the band that its
/// tolerance allows, so its multiplier can have either sign.
/// </summary>
internal sealed class LagrangianTerm(ConstraintKind kind, int n)
{
    private const double FirstPenalty = 0.4, MultiplierDamping = 5;

    // A constraint that cannot be met makes both coefficients grow for ever.
    private const double Largest = 1e100;

    private readonly double _chi = Math.Pow(2, 1 / Math.Sqrt(n));
    private readonly double _lower = -kind.Tolerance ?? double.NegativeInfinity, _upper = kind.Tolerance ?? 0;

    /// <summary>The unit in which the constraint is measured. The term is 0 while that is unknown.</summary>
    public OutputScale Scale { get; } = new();

    public double Gamma { get; private set; }

    public double Omega { get; private set; }

    /// <summary>Starts again, once the unit of the constraint or of the objective has been set.</summary>
    public void Reset()
    {
        Gamma = 0;
        Omega = FirstPenalty / n;
    }

    public double ValueAt(double constraint)
    {
        if (Scale.Value == 0) return 0;
        var e = Residual(constraint, Omega);
        return e * (Gamma + Omega * e / 2);
    }

    /// <summary>Adapts both coefficients, each from the old values, after the mean has moved.</summary>
    /// <param name="constraint">The constraint's value at the new mean.</param>
    /// <param name="previous">Its value at the old mean.</param>
    /// <param name="change">The size of the Lagrangian's change between them.</param>
    public void Update(double constraint, double previous, double change)
    {
        if (Scale.Value == 0) return;
        var e = Residual(constraint, Omega);
        var isActive = e != -Gamma / Omega;
        var isPenaltySmall = Omega * e * e < 10 * change / n;
        var step = (constraint - previous) / Scale.Value;
        var isConstraintStuck = 5 * Math.Abs(step) < Math.Abs(e - step);

        // The limit keeps one huge value from spoiling the multiplier for good.
        var rate = Omega / MultiplierDamping;
        var limit = Math.Min(1 + 2 * Math.Abs(Gamma), Largest);
        Gamma = Math.Clamp(Gamma + rate * Residual(constraint, rate), -limit, limit);
        if (!isActive) return;

        // At the papers' rate, a search whose samples nearly all break the constraint would converge before it is met.
        var isStuckOutside = isConstraintStuck && kind.Excess(constraint) > Scale.LatestRange / 2;
        var growth = isStuckOutside ? _chi : Math.Pow(_chi, 0.25);
        var factor = isPenaltySmall || isConstraintStuck ? growth : 1 / _chi;
        Omega = Math.Clamp(Omega * factor, 1 / Largest, Largest);
    }

    // The distance from the bound that the multiplier pushes against, or -gamma / omega if neither is near.
    private double Residual(double constraint, double omega)
    {
        var slack = -Gamma / omega;
        var above = (constraint - _upper) / Scale.Value;
        var below = (constraint - _lower) / Scale.Value;
        return Math.Clamp(Math.Min(Math.Max(slack, above), below), -Largest, Largest);
    }
}
