using Heterosis.Cli.Commands;

namespace Heterosis.Cli.Tests;

public sealed class CommandTests
{
    private static readonly string[] Bowl = ["--expr", "-3 + (x1 - 1)^2 + (x2 + 2)^2", "--dim=2", "--bounds", "-5:5"];

    [Fact]
    public void The_JSON_holds_the_result_and_the_default_budget_is_told()
    {
        var ending = Tool.Minimize([.. Bowl, "--seed", "0"]);
        Assert.Equal((0, "budget"), (ending.ExitCode, ending.Stop));
        Assert.Equal((20_000, 0, 0), (ending.Number("evaluations"), ending.Number("failed"), ending.Number("seed")));
        Assert.Equal((-3, "auto"), (ending.Value, (string)ending.Json["algorithm"]!));
        Assert.True((bool)ending.Json["feasible"]!);
        Assert.Equal([1, -2], ending.X.Select(x => Math.Round(x, 6)));
        Assert.True(ending.Number("seconds") > 0);
        Assert.Contains("budget of 20,000", ending.Errors);
    }

    [Theory]
    [InlineData("50", 50)]
    [InlineData("5e2", 500)]
    [InlineData("100d", 200)]
    public void Budgets_have_three_forms(string budget, int evaluations) =>
        Assert.Equal(evaluations, Tool.Minimize([.. Bowl, "--budget", budget]).Number("evaluations"));

    [Fact]
    public void A_target_a_time_and_a_start_act()
    {
        Assert.Equal("target", Tool.Minimize([.. Bowl, "--maximize", "--target", "70"]).Stop);
        Assert.Equal("time", Tool.Minimize([.. Bowl, "--time", "100ms"]).Stop);
        Assert.Equal([-0.1, 3], Tool.Minimize([.. Bowl, "--start", "-0.1,3", "--budget", "1"]).X);
    }

    [Fact]
    public void Integers_and_constraints_need_no_file()
    {
        string[] constraints = ["--constraint", "x1 >= 1.5", "--constraint", "x1 + x2 == 1", "--tolerance", "0.01"];
        var ending = Tool.Minimize([.. Bowl, "--integer", "x1", .. constraints, "--seed", "1"]);
        Assert.Equal([2, -1.01], ending.X.Select(x => Math.Round(x, 6)));
    }

    [Fact]
    public void With_no_feasible_point_it_exits_1_and_shows_each_violation()
    {
        string[] constraints = ["--constraint", "x1 >= 7", "--constraint", "x2 <= 9"];
        string[] arguments = ["minimize", .. Bowl, .. constraints, "--budget", "3000", "--seed", "1"];
        var ending = Tool.Run([.. arguments, "--json"]);
        Assert.Equal((1, false), (ending.ExitCode, (bool)ending.Json["feasible"]!));
        Assert.Equal(0, (double)ending.Json["violations"]!["x2 <= 9"]!);
        Assert.Equal(2, (double)ending.Json["violations"]!["x1 >= 7"]!, 1e-6);
        Assert.Matches(@"(?s)No feasible point.*x1 >= 7\s+by 2", Tool.Run(arguments).Output);
    }

    [Fact]
    public void With_no_usable_point_it_exits_1_with_a_null_value()
    {
        var ending = Tool.Minimize("--expr", "sqrt(x1)", "--bounds", "-2:-1");
        Assert.Equal((1, null, "failed"), (ending.ExitCode, ending.Json["value"], ending.Stop));
        Assert.Contains("the value is NaN", ending.Errors);
    }

    [Theory]
    [InlineData("--algorithm lshad", "Did you mean 'lshade'?")]
    [InlineData("--algorithm mine.toml", "mine.toml does not exist")]
    [InlineData("--algorithm de --set populaton=9", "Did you mean 'population'?")]
    [InlineData("--set population=9", "write member.1.population")]
    [InlineData("--set member.99.share=1", "there is no member 99")]
    [InlineData("--set population", "KEY=VALUE")]
    [InlineData("--budgt 5", "unknown option '--budgt'. Did you mean '--budget'?")]
    [InlineData("--budget 0", "--budget: '0' is not a budget")]
    [InlineData("--budget 1,000", "not a budget")]
    [InlineData("--budget", "--budget")]
    [InlineData("--time soon", "--time: 'soon' is not a time")]
    [InlineData("--workers 0", "--workers")]
    [InlineData("--seed 1.5", "--seed")]
    [InlineData("--target 0,5", "decimal point")]
    [InlineData("--start 9,0", "x1: its start 9 is not within")]
    [InlineData("--command cat", "not both --expr and --command")]
    [InlineData("--integer x3", "'x3' is not one of the variables")]
    [InlineData("--constraint x1", "a constraint needs <=, >= or ==")]
    [InlineData("--journal /nowhere/run.csv", "cannot be used")]
    public void Bad_options_are_refused_with_the_cause(string options, string cause) =>
        Tool.Minimize([.. Bowl, .. options.Split(' ')]).IsRefusal(cause);

    [Theory]
    [InlineData("minimise", "Did you mean 'minimize'?")]
    [InlineData("minimize", "There is no objective")]
    [InlineData("minimize --expr 1", "There are no variables")]
    [InlineData("minimize --expr 1 --bounds 0:1,3:2", "--bounds: Variable x2: its min 3 is above its max 2")]
    [InlineData("minimize --expr 1 --bounds 0,5:1", "'0' is not LO:HI")]
    [InlineData("minimize --expr 1 --bounds 0:1,0:1 --dim 3", "there are 2 ranges, but --dim is 3")]
    [InlineData("minimize --expr 1 --bounds 0:1 --dim 2000000", "from 1 to 1,000,000")]
    [InlineData("minimize --command no-such-program --bounds 0:1", "'no-such-program' is not on PATH")]
    [InlineData("minimize --native missing.so:f --bounds 0:1", "'missing.so' does not exist")]
    [InlineData("list algoritms", "Did you mean 'algorithms'?")]
    [InlineData("show cma-es", "Did you mean 'cmaes'?")]
    public void Bad_commands_are_refused_with_the_cause(string command, string cause) =>
        Tool.Run(command.Split(' ')).IsRefusal(cause);

    [Fact]
    public void A_shown_recipe_saved_and_run_equals_its_preset()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("mine.toml", Tool.Run("show", "jso", "--set", "population=20").Output);
        string Answer(params string[] algorithm) =>
            Tool.Minimize([.. Bowl, "--budget", "300", "--seed", "1", "--algorithm", .. algorithm]).Answer;
        Assert.Equal(Answer("jso", "--set", "population=20"), Answer(file));
        Assert.NotEqual(Answer("jso"), Answer(file));
    }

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
    public void Every_command_has_an_example_in_its_help() =>
        Assert.All(Application.Root(TextReader.Null).Subcommands, command =>
        {
            var ending = Tool.Run(command.Name, "--help");
            Assert.Equal(ExitCode.Done, ending.ExitCode);
            Assert.Contains($"Examples:{Environment.NewLine}  heterosis {command.Name} ", ending.Output);
        });

    [Fact]
    public void A_locale_with_a_decimal_comma_changes_nothing()
    {
        string[] arguments =
            ["minimize", "--expr", "(x1 - 0.25)^2", "--bounds", "-1.5:1.5", "--budget", "50", "--seed", "1", "--json"];
        using var process = Tool.Start(arguments, ("LC_ALL", "de_DE.UTF-8"));
        Assert.Equal(Tool.Run(arguments).Answer, process.Finish().Answer);
    }
}
