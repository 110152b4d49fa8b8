using Heterosis.Modules.Sampling;
using Heterosis.Search;
using static Heterosis.Tests.Support.ScriptedModule;

namespace Heterosis.Tests.Running;

/// <summary>What a run tells the modules that fit models: signed constraints, and the points that it knows.</summary>
public sealed class KnownPointsTests
{
    [Fact]
    public void A_batch_gets_signed_constraints_for_new_repeated_retried_and_refused_points()
    {
        var problem = new Problem(new Variable(1, 100) { IsLogarithmic = true })
        {
            Constraints =
            [
                Constraint.Inequality("costly"),
                Constraint.Inequality("hard", x => x[0] - 50).CheckedFirst(hard: true),
            ],
        };
        List<double[]> seen = [];
        IEnumerable<Batch> Search(SearchContext context)
        {
            foreach (var xs in new double[][] { [2, 10, 2], [60, 10, 20] })
            {
                var batch = BatchOf(context, [.. xs.Select(x => new[] { Math.Log(x) })]);
                yield return batch;
                for (var row = 0; row < batch.Count; row++)
                    seen.Add([.. batch.ConstraintsOf(row).ToArray().Select(value => Math.Round(value, 9))]);
            }
        }

        var calls = 0;
        var result = Optimizer.Minimize((x, constraints) =>
        {
            calls++;
            constraints[0] = 5 - x[0];
            return calls == 2 ? double.NaN : x[0];
        }, problem, 100, new() { Algorithm = RecipeOf(Kind(Search)), Retries = 1 });

        Assert.Equal([[3, -48], [-5, -40], [3, -48], [double.NaN, 10], [-5, -40], [-15, -30]], seen);
        Assert.Equal(4, result.Evaluations);
    }

    [Theory]
    [InlineData(false, true, 12)]
    [InlineData(true, true, 12)]
    [InlineData(true, false, 8)]
    public void A_module_reads_the_table_or_else_the_best_points(bool isBenchmark, bool readsHistory, int known)
    {
        var problem = new Problem((0, 20), (0, 2000)) { Constraints = [Constraint.Inequality("c", x => x[0] - 30)] };
        Batch? latest = null, nearest = null;
        IEnumerable<Batch> Search(SearchContext context)
        {
            yield return BatchOf(context, [.. Enumerable.Range(1, 12).Select(i => new double[] { i, i % 2 * 100 })]);
            latest = context.History.Latest(100);
            nearest = context.History.Nearest([4.1, 100], 3);
        }

        var recipe = RecipeOf(Kind(Search) with { ReadsHistory = _ => readsHistory });
        Optimizer.Minimize(x => x[0], problem, 100, new() { Algorithm = recipe, IsBenchmark = isBenchmark });

        Assert.Equal(Enumerable.Range(1, known), latest!.Fitness.ToArray().Select(fitness => (int)fitness.Value));
        Assert.Equal([5, 4, 3], Enumerable.Range(0, 3).Select(row => nearest!.Points[row, 0]));
        Assert.Equal([-25, -26, -27], Enumerable.Range(0, 3).Select(row => nearest!.ConstraintsOf(row)[0]));
    }

    [Fact]
    public void A_model_s_points_are_not_moved_onto_a_linear_equality()
    {
        var equality = Constraint.Equality("sum", x => x[0] + x[1] - 1).CheckedFirst();
        var problem = new Problem((0, 1), (0, 1)) { Constraints = [equality] };
        var recipe = RecipeOf(Kind(context => [BatchOf(context, [0.1, 0.2])]));
        Assert.Equal([0.1, 0.2], Optimizer.Minimize(x => x[0], problem, 9, new() { Algorithm = recipe }).X);
    }

    [Theory]
    [InlineData(2, 1, 0)]
    [InlineData(3, 50, 1)]
    public void Beyond_its_limit_a_module_falls_back_with_a_note(int variables, int evaluations, int notes)
    {
        var kind = Kind(context => [context.NewBatch(1)]) with { Limit = new(2, RandomSearch.Alternative) };
        var box = Problem.Box(variables, 0, 1);
        var result = Optimizer.Minimize(x => x[0], box, 50, new() { Algorithm = RecipeOf(kind) });
        Assert.Equal(evaluations, result.Evaluations);
        Assert.Equal(notes, result.Notes.Count(note => note.Contains("up to 2 variables, so random searches these 3")));
    }
}
