using Heterosis.Modules.TrustRegions;
using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Tests.Modules.TrustRegions;

public sealed class NormalStepTests
{
    [Fact]
    public void It_is_the_shortest_step_that_meets_the_constraints_within_the_bounds()
    {
        AssertStep([1, 1], Approach(10, Rows([-1, -1, -2]), Rows()));
        AssertStep([0.5, 1.5], Approach(10, Rows([-1, -1, -2]), Rows([1, 0, 0.5])));
    }

    [Fact]
    public void It_divides_the_violation_between_constraints_that_conflict() =>
        AssertStep([2, 0], Approach(10, Rows([-1, 0, -3], [1, 0, 1]), Rows()));

    // The step that meets both is (1, 1000). Shortened to the radius, it would do next to nothing.
    [Fact]
    public void Within_a_small_radius_it_goes_where_the_violation_falls_fastest()
    {
        var step = Approach(0.5, Rows([-1, 0, -1], [0, -0.001, -1]), Rows());
        Assert.Equal(0.5, Blas1.Nrm2(step), 1e-12);
        Assert.InRange(step[0], 0.49, 0.5);
    }

    private static void AssertStep(double[] expected, double[] actual) =>
        Assert.InRange(Blas1.Distance(Simd.Row(expected), actual), 0, 1e-6);

    private static double[] Approach(double radius, LinearInequalities constraints, LinearInequalities bounds)
    {
        var normal = new NormalStep(2, constraints.Count, new WorkCounter());
        normal.Approach(constraints, bounds, radius);
        return normal.Step.ToArray();
    }

    // Each is two coefficients and a limit.
    private static LinearInequalities Rows(params double[][] rows)
    {
        var inequalities = new LinearInequalities(rows.Length, 2);
        foreach (var row in rows) inequalities.Add(Simd.Row(row.AsSpan(0, 2)), row[2]);
        return inequalities;
    }
}
