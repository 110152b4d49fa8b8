using Heterosis.Lab.Design;
using Heterosis.Suites;
using static Heterosis.Lab.Tests.Design.Benchmarks;

namespace Heterosis.Lab.Tests.Design;

public class InstanceSplitTests
{
    [Fact]
    public void Validation_takes_unseen_instances_and_holds_out_every_fourth_file()
    {
        var files = Enumerable.Range(1, 5).Select(k => Load("classic/1", 2) with { Id = null, Name = $"file{k}" });

        var split = InstanceSplit.Of([Load("classic/9@1", 5), Load("classic/9@4", 5), .. files], runs: 4);

        Assert.Equal(["classic/9@5", "file4", "classic/9@6", "file4"], split.Test.Select(problem => problem.Name));
        Assert.Equal((6, 0), (split.Training.Count, split.Seen.Count()));
        Assert.Single(InstanceSplit.Of([files.First()], runs: 3).Seen);
    }

    [Fact]
    public void Every_fourth_problem_of_a_suite_without_instances_is_held_out()
    {
        var split = InstanceSplit.Of([.. Enumerable.Range(1, 8).Select(k => Load($"cec2006/{k}", 2))], runs: 3);

        Assert.Equal(["cec2006/4", "cec2006/8", "cec2006/4"], split.Test.Select(problem => problem.Name));
        Assert.Equal((6, 0), (split.Training.Count, split.Seen.Count()));
    }

    [Fact]
    public void The_default_instance_of_bbob_is_not_taken_for_unseen() =>
        Assert.Equal("bbob/8@2", InstanceSplit.Of([Load("bbob/8", 2)], runs: 1).Test[0].Name);

    [Theory]
    [InlineData("25OUT", 88)]
    [InlineData("ldout", 107)]
    [InlineData("LDOUT@1-2", 214)]
    public void Metafor_s_scenarios_have_the_paper_s_sizes(string name, int instances) =>
        Assert.Equal(instances, MetaforScenarios.Problems(name).Distinct().Count());
}
