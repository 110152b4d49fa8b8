using static Heterosis.Suites.Tests.TestProblems;

namespace Heterosis.Suites.Tests.Synthetic.Coco;

public class BbobTests
{
    [Fact]
    public void A_name_without_an_instance_is_the_first_instance() => Assert.All(Enumerable.Range(1, 24), f =>
    {
        var problem = WithoutData($"bbob/{f}", 3);
        var x = problem.Sample(new Random(f));

        Assert.Equal(WithoutData($"bbob/{f}@1", 3).Evaluate(x, null), problem.Evaluate(x, null));
    });

    [Fact]
    public void The_classes_are_the_five_groups_of_the_report() => Assert.Equal(
        ["separable 1-5", "moderate 6-9", "ill-conditioned 10-14", "multimodal 15-19", "weakly structured 20-24"],
        ProblemIdParser.ParseList("bbob")
            .GroupBy(id => SuiteCatalogue.Info(id).Class, id => id.Number)
            .Select(group => $"{group.Key} {group.First()}-{group.Last()}"));

    // From 65 variables on, the Rosenbrock functions are scaled.
    [Theory]
    [InlineData(999_999_999, 3)]
    [InlineData(0, 100)]
    public void Any_instance_at_any_size_has_its_optimum_value_at_its_optimum(int instance, int n) =>
        Assert.All(AllWithoutData($"bbob@{instance}", n), problem =>
        {
            Assert.Equal(0, problem.Error(problem.Optimum!.Value.AsSpan(), null), 1e-10);
            Assert.InRange(problem.Error(problem.Sample(new Random(1)), null), 1e-3, double.MaxValue);
        });

    [Fact]
    public void The_linear_slope_is_flat_beyond_its_optimum()
    {
        var problem = WithoutData("bbob/5@2", 4);

        Assert.Equal(0, problem.Error([.. problem.Optimum!.Value.Select(coordinate => 1.5 * coordinate)], null));
    }

    // Far from all peaks Gallagher's function is T_osz(10)², to which the penalty adds the squared distance to the box.
    [Fact]
    public void Leaving_the_box_is_penalised()
    {
        var problem = WithoutData("bbob/21@1", 2);

        Assert.Equal(200 * 200 - 100 * 100, problem.Error([0, -205], null) - problem.Error([105, 0], null), 1e-9);
    }
}
