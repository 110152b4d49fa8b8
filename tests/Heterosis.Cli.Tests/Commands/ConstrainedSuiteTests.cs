using System.Text.Json.Nodes;

namespace Heterosis.Cli.Tests.Commands;

/// <summary>The commands on the constrained problems of cec2006.</summary>
public sealed class ConstrainedSuiteTests : IDisposable
{
    private const double BestOfG06 = -6961.81387558015;

    private readonly Scratch _scratch = new();

    private string Store => _scratch.PathOf("study.db");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_run_needs_no_dimension_and_reaches_the_best_known_value_within_the_constraints()
    {
        var ending = Tool.Minimize("--problem=cec2006/6", "--algorithm=de", "--target=1e-4", "--seed=1");

        Assert.Equal((0, "target"), (ending.ExitCode, ending.Stop));
        Assert.InRange(ending.Value - BestOfG06, -1e-8, 1e-4);
        Assert.Equal(ending.Value - BestOfG06, ending.Number("error"));
        Assert.Equal(["g1", "g2"], ending.Json["slacks"]!.AsObject().Select(slack => slack.Key));
    }

    [Fact]
    public void Another_dimension_is_ignored_with_a_note()
    {
        string[] run = ["--problem=cec2006/13", "--algorithm=random", "--budget=7d", "--seed=1"];

        var ending = Tool.Minimize([.. run, "--dim=30"]);

        Assert.Contains("cec2006/13 always has 5 variables, so --dim is ignored.", ending.Errors);
        Assert.Equal(35, ending.Number("evaluations"));
        Assert.DoesNotContain("ignored", Tool.Minimize([.. run, "--dim=5"]).Errors);
    }

    [Fact]
    public void An_infeasible_point_below_the_best_known_value_has_no_error_and_meets_no_target()
    {
        var ending = Tool.Minimize("--problem=cec2006/6", "--start=13,0", "--budget=1", "--target=1e-4");

        Assert.True(ending.Value < BestOfG06);
        Assert.Equal((1, "budget"), (ending.ExitCode, ending.Stop));
        Assert.Null(ending.Json["error"]);
    }

    [Fact]
    public void A_constraint_of_the_user_joins_those_of_the_problem()
    {
        var ending = Tool.Minimize(
            "--problem=cec2006/11", "--constraint=x1 >= 0.75", "--start=0.5,0.5", "--budget=1", "--algorithm=random");

        Assert.Equal(0.25 - 1e-4, (double)ending.Json["violations"]!["h1"]!, 1e-15);
        Assert.Equal(0.25, (double)ending.Json["violations"]!["x1 >= 0.75"]!, 1e-15);
    }

    [Fact]
    public void A_journal_holds_the_constraints_and_gives_them_to_a_later_run()
    {
        var journal = _scratch.PathOf("run.csv");
        string[] run = ["--problem=cec2006/15", "--algorithm=de", "--budget=200", "--seed=1", "--journal", journal];
        var first = Tool.Minimize(run);

        var later = Tool.Minimize(
            "--problem=cec2006/15", "--algorithm=random", "--budget=1", "--seed=2", "--from", journal);

        Assert.Equal(first.Answer, Tool.Minimize(run).Answer);
        Assert.Equal($"{first.Json["violations"]}", $"{later.Json["violations"]}");
    }

    [Fact]
    public void Eval_prints_the_value_and_then_the_signed_constraints()
    {
        Assert.Equal("2 -1\n", Tool.Feed("1 0\n", "eval", "--problem=cec2006/11").Output);
        Assert.Equal("-2 -3 1\n", Tool.Feed("1 1\n", "eval", "--problem=cec2006/24").Output);
        Tool.Feed("1 2 3\n", "eval", "--problem=cec2006/24", "--dim=3").IsRefusal("cec2006/24 has 2 variables");
    }

    [Fact]
    public void A_study_runs_each_problem_once_at_its_own_size_whatever_the_dimensions()
    {
        Tool.Run(
            "compare", "--algorithms=random", "--problems=cec2006/1,6,bbob/1,bbob/1@1", "--dims=3,4", "--runs=1",
            "--budget=10d", "--store", Store);

        Assert.Equal(
            ["bbob/1@1 3 30", "bbob/1@1 4 40", "cec2006/1 13 130", "cec2006/6 2 20"],
            Exported().Select(run => $"{run["problem"]} {run["dim"]} {run["budget"]}").Order());
    }

    [Fact]
    public void A_study_still_needs_dimensions_for_its_other_benchmarks() => Tool
        .Run("compare", "--algorithms=de", "--problems=cec2006/1,bbob/1", "--store", Store)
        .IsRefusal("--dims");

    [Fact]
    public void The_rates_of_a_study_are_those_of_its_exported_runs_and_survive_the_export()
    {
        var study = Tool.Run(
            "compare", "--algorithms=cmaes,random", "--problems=cec2006/5,8,20,24", "--runs=2", "--budget=500",
            "--store", Store, "--json").Json;

        var runs = Exported();
        Assert.All(runs.Where(run => run["status"] == "infeasible"), run => Assert.Equal("", run["error"]));
        foreach (var own in runs.GroupBy(run => run["algorithm"]))
        {
            var solved = own.Count(run => run["error"] != "" && (double)JsonNode.Parse(run["error"])! <= 1e-4);
            Assert.Equal(own.Count(run => run["status"] == "ok") / 8.0, (double)study["feasibleRates"]![own.Key]!);
            Assert.Equal(solved / 6.0, (double)study["solvedRates"]![own.Key]!);
        }

        Assert.InRange((double)study["solvedRates"]!["cmaes"]!, 0.1, 0.9);
        var table = _scratch.Write("runs.csv", Tool.Run("export", Store).Output);
        var traces = _scratch.Write("traces.csv", Tool.Run("export", Store, "--traces").Output);
        var again = Tool.Run("report", table, "--json").Json;
        var withTraces = Tool.Run("report", table, traces, "--json").Json;
        foreach (var field in new[] { "feasibleRates", "solvedRates", "meanRanks" })
        {
            Assert.Equal($"{study[field]}", $"{again[field]}");
            Assert.Equal($"{study[field]}", $"{withTraces[field]}");
        }
    }

    [Fact]
    public void A_report_never_counts_an_infeasible_run_as_solved_or_better()
    {
        var table = _scratch.Write("theirs.csv", """
            algorithm,problem,dim,run,value,violation
            careful,cec2006/1,13,1,-14.99995,0
            careful,cec2006/1,13,2,-14.9998,0
            careful,cec2006/11,2,1,0.9,0
            careful,cec2006/11,2,2,0.7499,0
            careless,cec2006/1,13,1,-15,1e-12
            careless,cec2006/1,13,2,-300,5
            careless,cec2006/11,2,1,0,1
            careless,cec2006/11,2,2,0.7499,0
            """);
        var page = _scratch.PathOf("report.html");

        var text = Tool.Run("report", table, "--out", page).Output;
        var json = Tool.Run("report", table, "--json").Json;

        Assert.Matches(@"careful +4 +100% +50%\s+careless +4 +25% +25%", text);
        Assert.Contains("<h2>Constraints</h2>", File.ReadAllText(page));
        Assert.Equal(1, (double)json["meanRanks"]!["careful"]!);
        Assert.Empty(json["meanRanksByDimension"]!.AsObject());
        var onG01 = json["problems"]![0]!["results"]!;
        Assert.Equal((1, 0), ((int)onG01["careful"]!["solved"]!, (int)onG01["careless"]!["solved"]!));
        Assert.Equal(0.5, (double)onG01["careful"]!["successRate"]!);
    }

    [Fact]
    public void A_design_trains_and_validates_on_constrained_problems()
    {
        var recipe = _scratch.PathOf("mine.toml");

        var ending = Tool.Run(
            "design", "--problems=cec2006/6,8,11,24", "--budget=50d", "--experiments=300", "--space=de",
            "--test-runs=4", "--out", recipe);

        Assert.True(ending.ExitCode == 0, ending.Errors);
        Assert.Contains("cec2006/24", File.ReadAllText(recipe));
        Assert.DoesNotContain("served in training too", File.ReadAllText(recipe));
    }

    [Fact]
    public void The_list_gives_a_problem_its_size_and_its_constraints()
    {
        var problems = Tool.Run("list", "problems", "--json").Json.AsArray();

        var g05 = problems.Single(problem => (string)problem!["name"]! == "cec2006/5")!;

        Assert.Equal("4 4 3 2", $"{g05["minDim"]} {g05["maxDim"]} {g05["equalities"]} {g05["inequalities"]}");
    }

    private List<Dictionary<string, string>> Exported()
    {
        var rows = Tool.Run("export", Store).Output.TrimEnd().Split('\n').Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }
}
