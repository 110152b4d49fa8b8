using static Heterosis.Suites.Tests.TestProblems;

namespace Heterosis.Suites.Tests.Synthetic.Constrained;

public class Cec2006Tests
{
    public static TheoryData<int> Numbers => [.. Enumerable.Range(1, 24)];

    [Theory]
    [MemberData(nameof(Numbers))]
    public void The_box_and_the_kinds_of_constraint_are_those_of_pagmo(int number)
    {
        var reference = PagmoReference.Of(number);
        var problem = Load(number);

        Assert.Equal(number is 2 or 14 ? reference.Lower.Select(_ => 1e-10) : reference.Lower, problem.Lower);
        Assert.Equal(reference.Upper, problem.Upper);
        var tolerances = Enumerable.Range(0, reference.Points[0].Outputs.Length - 1)
            .Select(i => i < reference.Equalities ? 1e-4 : (double?)null);
        Assert.Equal(tolerances, problem.Problem.Constraints.Select(constraint => constraint.Tolerance));
        Assert.All(problem.Problem.Constraints, constraint => Assert.Null(constraint.Function));
    }

    [Theory]
    [MemberData(nameof(Numbers))]
    public void The_value_and_every_constraint_are_those_of_pagmo_at_random_points(int number)
    {
        var points = PagmoReference.Of(number).Points[1..];
        var problem = Load(number);

        Assert.Equal(PagmoReference.RandomPoints, points.Length);
        foreach (var (x, expected) in points)
        {
            var outputs = Outputs(problem, x);
            for (var i = 0; i < expected.Length; i++) AssertClose(expected[i], outputs[i], 1e-10, $"output {i}");
            AssertClose(expected[0], problem.Evaluate(x, null), 1e-10, "the value alone");
        }
    }

    [Theory]
    [MemberData(nameof(Numbers))]
    public void The_best_known_point_has_the_best_known_value_and_is_feasible_except_for_g20(int number)
    {
        var x = PagmoReference.Of(number).Points[0].X;
        var problem = Load(number);

        var outputs = Outputs(problem, x);

        // The published points lie on their constraints, and have about 15 digits.
        var violation = problem.Info.Constraints.Select((constraint, i) => constraint.Violation(outputs[1 + i])).Max();
        Assert.Equal(number != 20, violation < 1e-8);
        if (number == 20) Assert.Null(problem.OptimumValue);
        else AssertClose(problem.OptimumValue!.Value, outputs[0], 1e-11, "the value");
    }

    [Theory]
    [InlineData(1, -15, new double[] { 1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 3, 3, 1 })]
    [InlineData(6, -6961.81387558015, new[] { 14.095, 0.8429607892154795668 })]
    [InlineData(12, -1, new double[] { 5, 5, 5 })]
    [InlineData(24, -5.50801327159536, new[] { 2.32952019747762, 3.17849307411774 })]
    public void A_published_solution_has_its_published_value(int number, double value, double[] x)
    {
        var outputs = Outputs(Load(number), x);

        AssertClose(value, outputs[0], 1e-12, "the value");
        Assert.All(outputs[1..], constraint => Assert.True(constraint < 1e-11));
    }

    [Fact]
    public void An_evaluation_of_all_constraints_allocates_nothing() => Assert.All(Enumerable.Range(1, 24), number =>
    {
        var problem = Load(number);
        var objective = problem.Objective;
        var x = problem.Sample(new Random(1));
        var constraints = new double[problem.Info.Constraints.Count];
        objective(default, x, constraints);

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 20; i++) objective(default, x, constraints);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    });

    [Fact]
    public void A_coordinate_that_is_not_a_number_shows_in_an_output() => Assert.All(Enumerable.Range(1, 24), number =>
    {
        var problem = Load(number);
        for (var i = 0; i < problem.Dimension; i++)
        {
            var x = problem.Sample(new Random(1));
            x[i] = double.NaN;
            Assert.Contains(Outputs(problem, x), double.IsNaN);
        }
    });

    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(1000)]
    public void A_problem_keeps_its_size_whatever_is_asked_for(int dimension) =>
        Assert.Equal(13, WithoutData("cec2006/1", dimension).Dimension);

    [Fact]
    public void An_instance_is_refused() => Assert.Contains(
        "cec2006 has no instances",
        Assert.Throws<InputException>(() => ProblemIdParser.ParseList("cec2006@1")).Message);

    private static Benchmark Load(int number) => WithoutData($"cec2006/{number}", 2);

    private static double[] Outputs(Benchmark problem, double[] x)
    {
        var outputs = new double[1 + problem.Info.Constraints.Count];
        outputs[0] = problem.EvaluateWithConstraints(x, outputs.AsSpan(1));
        return outputs;
    }
}
