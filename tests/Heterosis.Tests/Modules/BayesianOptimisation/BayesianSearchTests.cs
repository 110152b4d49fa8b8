using Heterosis.Numerics;
using Heterosis.Registry;
using Heterosis.Running;
using Heterosis.Running.Encodings;
using Heterosis.Search;
using Heterosis.Tests.Support;
using static Heterosis.Tests.Modules.BayesianOptimisation.CostlyProblems;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.BayesianOptimisation;

public sealed class BayesianSearchTests
{
    private static readonly Recipe Module = Recipe.Parse("module = \"gp\"");
    private static readonly Options Alone = new() { Algorithm = Module, Seed = 1 };

    // The model is full after 30 points, so this covers fits, extensions, drops and pending points.
    [Theory]
    [InlineData(1, false)]
    [InlineData(3, true)]
    public void An_iteration_allocates_nothing(int batch, bool isNoisy)
    {
        var problem = new Problem(MixedBox.Variables)
        {
            IsNoisy = isNoisy,
            Constraints =
            [
                Constraint.Inequality("modelled", x => x[0] + x[1]),
                Constraint.Inequality("cheap", x => x[2] - 15).CheckedFirst(),
            ],
        };
        var calls = 0;
        var allocated = new long[200];
        var options = Alone with { Algorithm = Module.With("gp_points=30"), LeastBatch = batch };
        Optimizer.Minimize(x =>
        {
            allocated[calls++] = GC.GetAllocatedBytesForCurrentThread();
            return Mixed(x) - 0.1 * calls;
        }, problem, allocated.Length, options);
        Assert.InRange(calls, 150, 200);
        Assert.Equal(allocated[50], allocated[140]);
    }

    [Fact]
    public void The_work_of_a_point_stops_growing_when_the_model_is_full()
    {
        var work = new WorkCounter();
        List<double> done = [];
        var options = Alone with { Algorithm = Module.With("gp_points=40", "gp_evaluations=400"), Work = work };
        Optimizer.Minimize(x =>
        {
            done.Add(work.Done);
            return Sphere(x) - done.Count;
        }, Problem.Box(2, -1, 1), 400, options);
        Assert.InRange((done[399] - done[299]) / (done[150] - done[50]), 0.7, 1.3);
    }

    [Fact]
    public void It_ends_when_the_run_is_long_and_the_preset_goes_on_to_the_last_digits()
    {
        var box = Problem.Box(3, -4, 5);
        var restarting = Module.With("gp_evaluations=90", "restart=ipop", "restart_growth=1");
        var alone = Optimizer.Minimize(Rastrigin, box, 3000, Alone with { Algorithm = restarting });
        Assert.InRange(alone.Evaluations, 90, 96);
        Assert.InRange(Optimizer.Minimize(Rosenbrock, box, 3000, Alone with { Algorithm = "gp" }).Value, 0, 1e-10);
    }

    [Fact]
    public void Beyond_its_limit_of_variables_it_falls_back_with_a_note()
    {
        Assert.Empty(Optimizer.Minimize(Sphere, Problem.Box(30, -4, 5), 40, Alone).Notes);
        var note = Assert.Single(Optimizer.Minimize(Sphere, Problem.Box(31, -4, 5), 40, Alone).Notes);
        Assert.Contains("gp is meant for up to 30 variables", note);
    }

    // The best of the earlier points is far from the optimum, so only a model of all of them finds it at once.
    [Fact]
    public void It_models_all_earlier_points_and_their_constraints()
    {
        var problem = new Problem((-1, 1), (-1, 1)) { Constraints = [Constraint.Inequality("side", x => 0.3 - x[0])] };
        double[] grid = [-1, -0.6, -0.2, 0.2, 0.6, 1];
        var earlier =
            from x in grid
            from y in grid
            select new EarlierPoint([x, y]) { Value = x * x + y * y, Constraints = [0.3 - x] };
        var result = Optimizer.Minimize(Sphere, problem, 3, Alone with { Earlier = [.. earlier] });
        Assert.True(result.IsFeasible);
        Assert.Equal(0.09, result.Value, 0.01);
    }

    [Fact]
    public void A_budget_that_is_raised_in_small_steps_loses_little()
    {
        using var scratch = new Scratch();
        var options = Alone with { Algorithm = "gp", Journal = scratch.PathOf("run.csv") };
        for (var budget = 10; budget < 45; budget += 5) Optimizer.Minimize(Branin, BraninBox, budget, options);
        Assert.InRange(Optimizer.Minimize(Branin, BraninBox, 45, options).Value, 0, 1e-3);
    }

    [Fact]
    public void No_evaluation_breaks_a_cheap_inequality()
    {
        var disc = Constraint.Inequality("disc", x => Sphere(x) - 0.5).CheckedFirst();
        var problem = new Problem((-2, 2), (-2, 2)) { Constraints = [disc] };
        var (recorder, result) = Recorder.Run(x => x[0] + x[1], problem, 25, Alone);
        Assert.All(recorder.Calls, call => Assert.InRange(Sphere(call.X), 0, 0.5));
        Assert.Equal(-1, result.Value, 1e-3);
    }

    // The ball fills less than a millionth of the box.
    [Fact]
    public void The_whole_design_lies_in_a_tiny_region_that_a_cheap_inequality_allows()
    {
        var ball = Constraint.Inequality("ball", x => Sphere(x) - 1).CheckedFirst();
        var problem = new Problem(Problem.Box(8, -4, 5).Variables) { Constraints = [ball] };
        var (recorder, _) = Recorder.Run(x => x[0], problem, 12, Alone);
        Assert.Equal(12, recorder.Calls.Count(call => Sphere(call.X) <= 1));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(1e300)]
    public void It_learns_to_avoid_failed_and_huge_values(double bad)
    {
        var (recorder, result) = Recorder.Run(x => x[0] < -0.2 ? bad : Sphere(x), Problem.Box(2, -1, 2), 40, Alone);
        Assert.InRange(recorder.Calls.Count(call => call.X[0] < -0.2), 1, 10);
        Assert.InRange(result.Value, 0, 1e-3);
    }

    [Fact]
    public void The_origin_and_the_unit_of_the_objective_change_no_point()
    {
        // Values with few digits stay exact.
        static double Coarse(ReadOnlySpan<double> x) => Math.Round(1024 * Branin(x));
        var plain = Recorder.Run(Coarse, BraninBox, 40, Alone).Recorder;
        var changed = Recorder.Run(x => Math.ScaleB(Coarse(x) + 1e6, -70), BraninBox, 40, Alone).Recorder;
        Assert.Equal(plain.Points, changed.Points);
    }

    [Fact]
    public void The_origin_and_the_unit_of_a_variable_change_no_point()
    {
        var plain = Recorder.Run(Branin, BraninBox, 40, Alone).Recorder.Calls;
        var calls = 0;
        var moved = new Problem((995, 1010), (0, 0.015));
        var changed = Recorder.Run(_ => plain[calls++].Value, moved, 40, Alone).Recorder.Calls;
        Assert.Equal(plain.Count, changed.Count);
        foreach (var (first, second) in plain.Zip(changed))
        {
            Assert.Equal(first.X[0], second.X[0] - 1000, 1e-11);
            Assert.Equal(first.X[1], second.X[1] * 1000, 1e-11);
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(70)]
    public void Every_batch_fills_the_workers_with_different_points(int workers)
    {
        using var optimizer = new Optimizer(BraninBox, 1000, Alone with { LeastBatch = workers });
        for (var batch = 0; batch < 2; batch++)
        {
            var trials = optimizer.Ask();
            Assert.Equal(PopulationSize.RoundUp(batch == 0 ? 6 : 1, workers), trials.Count);
            foreach (var trial in trials) optimizer.Tell(trial, Branin(trial.X));
        }
    }

    [Fact]
    public void A_point_that_it_adopts_at_a_pause_becomes_its_centre()
    {
        var problem = Problem.Box(2, 0, 1);
        var encoding = new VariableEncoding(problem);
        var history = new EvaluationHistory(problem, encoding, maximize: false);
        var context = new SearchContext(encoding.Box, new(1), history, new(history, 20), ModuleRegistry.Search);
        var newcomer = new Solution(Simd.Row([0.9, 0.9]), new Fitness(-5));
        var distance = double.NaN;
        foreach (var batch in context.Search(Module.With("gp_region=0.05").Settings))
        {
            if (batch.Paused is { } module)
            {
                module.Adopt(newcomer);
                Assert.Equal(history.Evaluations + 1, module.Points.Count);
            }

            for (var i = 0; i < batch.Count; i++)
            {
                var x = batch.Points.Unpadded(i);
                batch.Fitness[i] = history.Add(history.Evaluations + 1, x, Sphere(x), []);
                distance = Blas1.Distance(batch.Points[i], newcomer.Point);
            }
        }

        Assert.InRange(distance, 0, 0.1);
    }
}
