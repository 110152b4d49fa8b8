namespace Heterosis.Cli.Tests.Commands;

public sealed class ListCommandTests
{
    [Fact]
    public void The_lists_are_arrays_of_named_objects()
    {
        static IEnumerable<string> Names(string list) =>
            Tool.Run("list", list, "--json").Json.AsArray().Select(item => (string)item!["name"]!);
        Assert.Equal(Recipe.PresetNames, Names("algorithms"));
        Assert.Superset(
            new HashSet<string> { "module", "population", "cr", "sigma", "share", "restart" },
            Names("parameters").ToHashSet());
    }

    [Fact]
    public void Every_problem_is_listed() => Assert.Equal(
        13 + 13 + 25 + 28 + 30 + 19 + 15 + 50 + 32 + 24 + 24,
        Tool.Run("list", "problems", "--json").Json.AsArray().Count);
}
