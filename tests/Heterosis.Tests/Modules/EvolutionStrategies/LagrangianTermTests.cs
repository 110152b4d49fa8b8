using Heterosis.Modules.EvolutionStrategies;
using Heterosis.Search;

namespace Heterosis.Tests.Modules.EvolutionStrategies;

/// <summary>Worked cases in four variables: omega starts at 0.1, chi is the root of 2, and the unit is 1.</summary>
public sealed class LagrangianTermTests
{
    [Fact]
    public void A_violation_raises_the_multiplier_and_the_term_is_flat_well_inside()
    {
        var term = NewTerm(tolerance: null);
        term.Update(constraint: 3, previous: 9, change: 0);
        Assert.Equal(0.1 * 3 / 5, term.Gamma, 1e-15);
        Assert.Equal(term.Gamma * 2 + term.Omega * 4 / 2, term.ValueAt(2), 1e-15);
        Assert.Equal(-term.Gamma * term.Gamma / term.Omega / 2, term.ValueAt(-50), 1e-15);

        term.Update(constraint: -50, previous: 3, change: 0);
        Assert.Equal(0, term.Gamma, 1e-15);
    }

    [Fact]
    public void An_equality_costs_nothing_within_its_tolerance_and_has_a_negative_multiplier_below_it()
    {
        var term = NewTerm(tolerance: 0.5);
        Assert.Equal((0, 0), (term.ValueAt(0.4), term.ValueAt(-0.4)));
        term.Update(constraint: -3.5, previous: -9, change: 0);
        Assert.Equal(-0.1 * 3 / 5, term.Gamma, 1e-15);
    }

    // In turn: an inactive constraint, a penalty that dominates, one that is small beside the Lagrangian's change, a
    // constraint that hardly moves, and one that hardly moves far outside.
    [Theory]
    [InlineData(-1, -1, 1, 0), InlineData(3, 9, 0.3, -1), InlineData(3, 9, 0.4, 0.25)]
    [InlineData(0.3, 0.31, 0, 0.25), InlineData(3, 3.1, 0, 1)]
    public void The_penalty_changes_by_a_power_of_chi(double constraint, double previous, double change, double power)
    {
        var term = NewTerm(tolerance: null);
        term.Update(constraint, previous, change);
        Assert.Equal(0.1 * Math.Pow(2, power / 2), term.Omega, 1e-15);
    }

    private static LagrangianTerm NewTerm(double? tolerance)
    {
        var term = new LagrangianTerm(new ConstraintKind(tolerance, IsCheap: false, IsHard: false), n: 4);
        term.Scale.Observe([0, 1]);
        term.Reset();
        return term;
    }
}
