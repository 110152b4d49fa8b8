using Heterosis.Tests.Support;
using static Heterosis.Tests.Modules.EvolutionStrategies.Convergence;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.EvolutionStrategies;

public sealed class AugmentedLagrangianTests
{
    private static readonly Recipe Lagrangian =
        Recipe.Preset("cmaes").With("sigma=0.2", "constraint_handling=lagrangian");

    // The counts are the medians of pycma 4.0's augmented Lagrangian, which had only to come within 1e-6 of feasible.
    [Theory, InlineData("g06", 1655), InlineData("g09", 1628), InlineData("g07", 3365)]
    public void It_needs_at_most_twice_the_evaluations_of_pycma_and_half_with_a_surrogate(string name, int pycma)
    {
        var (function, problem, best) = Cec2006(name);
        var options = new Options
        {
            Start = [.. problem.Variables.Select(variable => (variable.Min + variable.Max) / 2)],
            Target = best + 1e-6 * Math.Abs(best),
        };
        double Count(Recipe recipe) =>
            MedianEvaluations(function, problem, 2 * pycma, options with { Algorithm = recipe });
        Assert.InRange(Count(Lagrangian), 1, 2 * pycma);
        Assert.InRange(Count("lq-cmaes"), 1, pycma / 2);
    }

    // On the sphere of radius r, the sum of four coordinates is at least -2 r. The tolerance allows r^2 = 1.01.
    [Theory, InlineData(1), InlineData(-1)]
    public void It_uses_the_tolerance_of_an_equality_on_either_side(int sign)
    {
        var problem = new Problem(Problem.Box(4, -2, 2).Variables)
        {
            Constraints = [Constraint.Equality("sphere", x => sign * (Sphere(x) - 1), tolerance: 0.01)],
        };
        var options = new Options { Algorithm = Lagrangian, Target = -2 * Math.Sqrt(1.01) + 1e-7 };
        Assert.InRange(MedianEvaluations(x => Sum(x, (value, _) => value), problem, 3000, options), 1, 3000);
    }

    [Fact]
    public void The_units_of_the_objective_and_of_each_constraint_do_not_change_the_points()
    {
        List<string> Points(double unit)
        {
            var problem = new Problem(Problem.Box(3, -5, 5).Variables)
            {
                Constraints =
                [
                    Constraint.Inequality("right", x => (1 - x[0]) / unit),
                    Constraint.Inequality("ball", x => (Sphere([x[1] - 2, x[2]]) - 1) * unit * unit),
                ],
            };
            var options = new Options { Algorithm = Lagrangian, Seed = 1 };
            return Recorder.Run(x => unit * Sphere(x), problem, 500, options).Recorder.Points;
        }

        Assert.Equal(Points(1), Points(Math.ScaleB(1, 60)));
    }

    [Theory, InlineData("none"), InlineData("linear-quadratic")]
    public void It_survives_failures_and_huge_values_of_the_objective_and_of_a_constraint(string surrogate)
    {
        static double Bowl(ReadOnlySpan<double> x) => x[1] > 2 ? double.NaN : x[1] < -2 ? double.MaxValue : Sphere(x);
        var problem = new Problem(Problem.Box(3, -5, 5).Variables)
        {
            Constraints =
            [
                Constraint.Inequality("right", x => x[2] > 2 ? double.NaN : x[2] < -2 ? 1e300 : 1 - x[0]),
                Constraint.Inequality("constant", _ => -1),
            ],
        };
        var options = new Options { Algorithm = Lagrangian.With($"surrogate={surrogate}"), Target = 1 + 1e-6 };
        Assert.InRange(MedianEvaluations(Bowl, problem, 3000, options), 1, 3000);
    }

    [Fact]
    public void It_finds_a_feasible_point_of_a_constant_objective()
    {
        var problem = new Problem(Problem.Box(4, -5, 5).Variables)
        {
            Constraints = [Constraint.Inequality("ball", x => Sphere(x) - 1e-6)],
        };
        Assert.InRange(MedianEvaluations(_ => 0, problem, 1000, new() { Algorithm = Lagrangian }), 1, 1000);
    }

    // Liang and others, Problem Definitions and Evaluation Criteria for the CEC 2006 Special Session.
    private static (Func<ReadOnlySpan<double>, double> Function, Problem Problem, double Best) Cec2006(string name) =>
        name switch
        {
            "g06" => (
                x => Math.Pow(x[0] - 10, 3) + Math.Pow(x[1] - 20, 3),
                Constrained(
                    new Problem((13, 100), (0, 100)),
                    x => 100 - Square(x[0] - 5) - Square(x[1] - 5),
                    x => Square(x[0] - 6) + Square(x[1] - 5) - 82.81),
                -6961.81387558015),
            "g09" => (
                x => Square(x[0] - 10) + 5 * Square(x[1] - 12) + Math.Pow(x[2], 4) + 3 * Square(x[3] - 11)
                    + 10 * Math.Pow(x[4], 6) + 7 * Square(x[5]) + Math.Pow(x[6], 4) - 4 * x[5] * x[6] - 10 * x[5]
                    - 8 * x[6],
                Constrained(
                    Problem.Box(7, -10, 10),
                    x => -127 + 2 * Square(x[0]) + 3 * Math.Pow(x[1], 4) + x[2] + 4 * Square(x[3]) + 5 * x[4],
                    x => -282 + 7 * x[0] + 3 * x[1] + 10 * Square(x[2]) + x[3] - x[4],
                    x => -196 + 23 * x[0] + Square(x[1]) + 6 * Square(x[5]) - 8 * x[6],
                    x => 4 * Square(x[0]) + Square(x[1]) - 3 * x[0] * x[1] + 2 * Square(x[2]) + 5 * x[5] - 11 * x[6]),
                680.630057374402),
            _ => (
                x => Square(x[0]) + Square(x[1]) + x[0] * x[1] - 14 * x[0] - 16 * x[1] + Square(x[2] - 10)
                    + 4 * Square(x[3] - 5) + Square(x[4] - 3) + 2 * Square(x[5] - 1) + 5 * Square(x[6])
                    + 7 * Square(x[7] - 11) + 2 * Square(x[8] - 10) + Square(x[9] - 7) + 45,
                Constrained(
                    Problem.Box(10, -10, 10),
                    x => -105 + 4 * x[0] + 5 * x[1] - 3 * x[6] + 9 * x[7],
                    x => 10 * x[0] - 8 * x[1] - 17 * x[6] + 2 * x[7],
                    x => -8 * x[0] + 2 * x[1] + 5 * x[8] - 2 * x[9] - 12,
                    x => 3 * Square(x[0] - 2) + 4 * Square(x[1] - 3) + 2 * Square(x[2]) - 7 * x[3] - 120,
                    x => 5 * Square(x[0]) + 8 * x[1] + Square(x[2] - 6) - 2 * x[3] - 40,
                    x => Square(x[0]) + 2 * Square(x[1] - 2) - 2 * x[0] * x[1] + 14 * x[4] - 6 * x[5],
                    x => 0.5 * Square(x[0] - 8) + 2 * Square(x[1] - 4) + 3 * Square(x[4]) - x[5] - 30,
                    x => -3 * x[0] + 6 * x[1] + 12 * Square(x[8] - 8) - 7 * x[9]),
                24.30620906818),
        };

    private static Problem Constrained(Problem box, params Func<ReadOnlySpan<double>, double>[] constraints) =>
        new(box.Variables) { Constraints = [.. constraints.Select((g, k) => Constraint.Inequality($"g{k + 1}", g))] };

    private static double Square(double x) => x * x;
}
