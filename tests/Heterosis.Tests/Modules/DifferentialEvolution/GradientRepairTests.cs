using Heterosis.Modules.SequentialQuadratic;
using Heterosis.Registry;
using Heterosis.Running;
using Heterosis.Running.Constraints;
using Heterosis.Running.Encodings;
using Heterosis.Search;
using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.DifferentialEvolution;

public sealed class GradientRepairTests
{
    // Along the diagonal the steps are Heron's method for the root of 10, from 3.
    [Fact]
    public void Newton_steps_from_the_centre_of_Hock_and_Schittkowski_71_converge_quadratically()
    {
        var problem = HockSchittkowski71(tolerance: 0);
        var encoding = new VariableEncoding(problem);
        var history = new EvaluationHistory(problem, encoding, maximize: false);
        var repair = new NewtonRepair(
            new SearchContext(encoding.Box, new(1), history, new(history, 100), ModuleRegistry.Search)
            {
                Constraints = ConstraintSets.Of(problem, encoding),
            });

        List<double> violations = [];
        repair.Begin(encoding.Encode([3, 3, 3, 3]));
        while (repair.Next() is { } batch)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                var values = batch.ConstraintsOf(row);
                for (var k = 0; k < 2; k++) values[k] = problem.Constraints[k].Function!(batch.Points.Unpadded(row));
                batch.Fitness[row] = new Fitness(0, Math.Max(0, values[0]) + Math.Abs(values[1]));
            }

            if (batch.Count == 1) violations.Add(batch.Fitness[0].Violation);
        }

        Assert.Equal(4, violations.Count);
        Assert.Equal(4, violations[0]);
        Assert.Equal(1.0 / 9, violations[1], 1e-6);
        Assert.Equal(7.7e-5, violations[2], 1e-6);
        Assert.InRange(violations[3], 0, 1e-9);
    }

    [Theory]
    [InlineData("de")]
    [InlineData("lshade")]
    public void It_lets_DE_meet_a_curved_equality_at_once(string preset)
    {
        bool IsFeasible(string probability, int seed) => Optimizer.Minimize(
            x => x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2], HockSchittkowski71(tolerance: 1e-6), 600,
            new() { Algorithm = Recipe.Preset(preset).With($"gradient_repair={probability}"), Seed = seed }).IsFeasible;
        Assert.All(Enumerable.Range(1, 5), seed => Assert.True(IsFeasible("0.2", seed) && !IsFeasible("0", seed)));
    }

    [Fact]
    public void It_changes_nothing_without_constraints()
    {
        List<string> Points(Recipe recipe) =>
            Recorder.Run(Sphere, Problem.Box(2, -4, 5), 500, new() { Algorithm = recipe, Seed = 1 }).Recorder.Points;
        Assert.Equal(Points("de"), Points(Recipe.Preset("de").With("gradient_repair=1")));
    }

    private static Problem HockSchittkowski71(double tolerance) => new(Problem.Box(4, 1, 5).Variables)
    {
        Constraints =
        [
            Constraint.Inequality("product", x => 25 - x[0] * x[1] * x[2] * x[3]),
            Constraint.Equality("sphere", x => Sphere(x) - 40, tolerance),
        ],
    };
}
