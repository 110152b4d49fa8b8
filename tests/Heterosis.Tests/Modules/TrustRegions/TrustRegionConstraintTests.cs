using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.TrustRegions;

/// <summary>The sum of n variables within the unit ball, or on its surface, has the least value -√n.</summary>
public sealed class TrustRegionConstraintTests
{
    private const int N = 5;

    private static readonly double Least = -Math.Sqrt(N);
    private static readonly Constraint Ball = Constraint.Inequality("ball", x => Sphere(x) - 1);

    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory, MemberData(nameof(Seeds))]
    public void A_run_ends_exactly_feasible_at_the_optimum(int seed)
    {
        var result = Run(Total, seed, Ball);
        Assert.Equal((true, StopReason.Converged), (result.IsFeasible, result.Stop));
        Assert.Equal(Least, result.Value, 1e-10);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void It_uses_the_whole_tolerance_of_an_equality(int seed)
    {
        var result = Run(Total, seed, Constraint.Equality("sphere", x => Sphere(x) - 1, tolerance: 1e-4));
        Assert.True(result.IsFeasible);
        Assert.Equal(Least * Math.Sqrt(1 + 1e-4), result.Value, 1e-9);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void It_copes_with_constraints_that_are_repeated_or_constant(int seed)
    {
        var again = Constraint.Inequality("again", x => 1e6 * (Sphere(x) - 1));
        var result = Run(Total, seed, Ball, again, Constraint.Inequality("constant", _ => 0));
        Assert.True(result.IsFeasible);
        Assert.Equal(Least, result.Value, 1e-8);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void It_moves_along_hard_constraints(int seed)
    {
        var onSphere = Constraint.Equality("sphere", x => Sphere(x) - 1);
        foreach (var constraint in new[] { Ball, onSphere })
            Assert.Equal(Least, Run(Total, seed, constraint.CheckedFirst(hard: true)).Value, 1e-5);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void After_one_failure_it_stays_within_a_cheap_constraint(int seed)
    {
        var result = Run(x => Total(x) - Math.Sqrt(1 - Sphere(x)) / 10, seed, Ball.CheckedFirst());
        Assert.Equal(-Math.Sqrt(N + 0.01), result.Value, 1e-7);
        Assert.InRange(result.Failed, 1, 2 * N);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void It_nears_a_costly_constraint_beyond_which_nothing_has_a_value(int seed)
    {
        var result = Run(x => Sphere(x) > 1 ? double.NaN : Total(x), seed, Ball);
        Assert.Equal(Least, result.Value, 1e-5);
    }

    [Fact]
    public void A_run_that_cannot_become_feasible_ends_at_the_least_violation()
    {
        var result = Run(Total, 1, Constraint.Inequality("never", x => 1 + Sphere(x)));
        Assert.Equal((false, StopReason.Converged), (result.IsFeasible, result.Stop));
        Assert.InRange(Sphere([.. result.X]), 0, 1e-4);
    }

    private static double Total(ReadOnlySpan<double> x) => Sum(x, (value, _) => value);

    private static Result Run(Func<ReadOnlySpan<double>, double> function, int seed, params Constraint[] constraints)
    {
        var problem = new Problem(Problem.Box(N, -1, 1).Variables) { Constraints = constraints };
        var options = new Options { Algorithm = Recipe.Parse("module = 'trust-region'"), Seed = seed };
        return Optimizer.Minimize(function, problem, 100 * N, options);
    }
}
