using System.Diagnostics;
using Heterosis.Lab.Store;
using Heterosis.Problems.Processes;
using Heterosis.Text;
using Microsoft.Data.Sqlite;

namespace Heterosis.Cli.Tests.Commands;

/// <summary>These submit jobs, so they run only on a cluster that is meant for it, such as .ci/slurm starts.</summary>
public sealed class SlurmTests : IDisposable
{
    private const int SlowRuns = 8, SlowBudget = 3;

    private static readonly string[] OnSlurm = ["--on", "slurm"];

    private readonly Scratch _scratch = new();

    public SlurmTests() => Needs.That(
        Environment.GetEnvironmentVariable("HETEROSIS_TEST_SLURM") is not null, "HETEROSIS_TEST_SLURM and a cluster");

    private string Store => _scratch.PathOf("study.db");

    private int Calls => File.Exists(_scratch.PathOf("calls")) ? File.ReadAllLines(_scratch.PathOf("calls")).Length : 0;

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_study_has_the_local_results_in_arrays_that_slurm_allows_whatever_its_folder_is_called()
    {
        var folder = Directory.CreateDirectory(_scratch.PathOf("it's \"$HOME\" `id` 100%a")).FullName;
        string[] Study(string store) =>
        [
            "compare", "--algorithms=de,cmaes", "--problems=classic/1-10@1", "--dims=3", "--runs=15", "--budget=200",
            "--store", Path.Combine(folder, store),
        ];

        using var process = Tool.Start([.. Study("there.db"), .. OnSlurm, "--tasks=4"], Shim("sbatch", ""));
        var ending = process.Finish();

        Assert.Equal((0, ""), (ending.ExitCode, ending.Errors));
        Tool.Run(Study("here.db"));
        Assert.Equal(Runs(Path.Combine(folder, "here.db")), Runs(Path.Combine(folder, "there.db")));
        Assert.Equal(["--array=0-2", "--array=0-0"], Arrays());
        Assert.Empty(Directory.GetDirectories(folder));
    }

    [Fact]
    public void A_study_of_constrained_problems_has_the_local_results()
    {
        string[] Study(string store) =>
        [
            "compare", "--algorithms=de", "--problems=cec2006/5,20,24", "--runs=2", "--budget=100d", "--json",
            "--store", _scratch.PathOf(store),
        ];

        var ending = Tool.Run([.. Study("there.db"), .. OnSlurm, "--tasks=1"]);

        Assert.Equal(Tool.Run(Study("here.db")).Output, ending.Output);
        Assert.Equal(1 / 3.0, (double)ending.Json["feasibleRates"]!["de"]!);
    }

    [Fact]
    public void The_tasks_run_the_stored_recipe_of_a_preset_that_has_changed()
    {
        string[] Study(string store, int runs) =>
        [
            "compare", "--algorithms=de", "--problems=classic/1@1", "--dims=3", $"--runs={runs}", "--budget=300",
            "--store", _scratch.PathOf(store),
        ];
        Tool.Run(Study("there.db", runs: 1));
        using (var connection = StoreFile.Connect(_scratch.PathOf("there.db"), SqliteOpenMode.ReadWrite))
            connection.Execute("UPDATE algorithms SET recipe = $1", RecipeText.Of(Recipe.Preset("jade")));
        File.Copy(_scratch.PathOf("there.db"), _scratch.PathOf("here.db"));

        var ending = Tool.Run([.. Study("there.db", runs: 4), .. OnSlurm]);

        Assert.Equal(0, ending.ExitCode);
        Assert.Contains("'de' goes on with the recipe stored", ending.Errors);
        Tool.Run(Study("here.db", runs: 4));
        Tool.Run(Study("new.db", runs: 4));
        Assert.Equal(Runs(_scratch.PathOf("here.db")), Runs(_scratch.PathOf("there.db")));
        Assert.NotEqual(Runs(_scratch.PathOf("new.db")), Runs(_scratch.PathOf("there.db")));
    }

    [Theory]
    [InlineData("design --problems=classic/9@1-3 --dims=3 --budget=200 --experiments=120 --test-runs=4")]
    [InlineData("design-operator --problem=classic/9@1 --dim=3 --budget=300 --operators=4 --generations=3 --runs=1")]
    public void A_design_has_the_local_recipe_and_its_steps_share_a_task(string command)
    {
        string[] design = [.. command.Split(' '), "--out", _scratch.PathOf("mine.toml")];

        using var process = Tool.Start([.. design, .. OnSlurm, "--tasks=1", "--cores=2"], Shim("sbatch", ""));
        var there = process.Finish();
        var recipe = File.ReadAllText(design[^1]);

        Assert.Single(Arrays());
        File.Delete($"{design[^1]}.state");
        Assert.Equal((there.Output, recipe), (Tool.Run(design).Output, File.ReadAllText(design[^1])));
    }

    [Fact]
    public void A_tuning_has_the_local_winner()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Needs.Repository, "examples", "irace")))
            File.Copy(file, _scratch.PathOf(Path.GetFileName(file)));
        string[] tune = ["tune", _scratch.PathOf("scenario.txt"), "--json"];

        Assert.Equal(Tool.Run(tune).Json.ToJsonString(), Tool.Run([.. tune, .. OnSlurm]).Json.ToJsonString());
    }

    [Theory]
    [InlineData("scancel")]
    [InlineData("scancel --signal=KILL --batch")]
    public void A_task_that_is_ended_is_replaced_and_its_work_is_kept(string command)
    {
        using var process = Tool.Start(SlowStudy());
        Observe.Until(() => Calls > 2 * SlowBudget);

        Assert.Equal(0, Shell($"{command} {RunningJob()}").ExitCode);

        Assert.Equal(0, process.Finish().ExitCode);
        // Only the evaluation that was under way may be repeated.
        Assert.InRange(Calls, SlowRuns * SlowBudget, SlowRuns * SlowBudget + 1);
        AssertSameAsLocal();
    }

    [Theory]
    [InlineData("KILL")]
    [InlineData("INT")]
    public void The_same_command_takes_over_the_tasks_of_a_submitter_that_has_gone(string signal)
    {
        using var first = Tool.Start(SlowStudy(), Shim("sbatch", ""));
        Observe.Until(() => Calls > SlowBudget);
        first.Signal(signal);
        var ending = first.Finish();
        if (signal == "INT") Assert.Matches(@"Slurm still has 1 task.*scancel --name=heterosis-\w+", ending.Errors);

        using var second = Tool.Start(SlowStudy(), Shim("sbatch", ""));

        Assert.Contains("Found ", second.Finish().Errors);
        Assert.Single(Arrays());
        Assert.Equal(SlowRuns * SlowBudget, Calls);
        AssertSameAsLocal();
    }

    [Fact]
    public void A_failing_squeue_ends_no_task()
    {
        var calls = ShellWords.Quote(_scratch.PathOf("calls"));
        Shim("squeue", $"[ ! -e {calls} ] || {{ echo Socket timed out >&2; exit 1; }}");

        using var process = Tool.Start(SlowStudy(), Shim("sbatch", ""));

        Assert.Contains("squeue failed, and will be asked again: Socket timed out", process.Finish().Errors);
        Assert.Single(Arrays());
        Assert.Equal(SlowRuns * SlowBudget, Calls);
    }

    [Fact]
    public void A_limit_on_submitted_jobs_is_met_with_smaller_arrays()
    {
        var limited = Shim("sbatch",
            "case $* in *--array=0-[1-9]*) echo QOSMaxSubmitJobPerUserLimit >&2; exit 1; esac");
        string[] study = ["compare", "--algorithms=de", "--problems=classic/1", "--dims=2", "--budget=9", "--runs=200"];

        using var process = Tool.Start([.. study, "--store", Store, .. OnSlurm, "--tasks=2"], limited);

        Assert.Equal(0, process.Finish().ExitCode);
        Assert.Equal(["--array=0-1", "--array=0-0"], Arrays().Take(2));
    }

    [Fact]
    public void A_run_that_keeps_killing_its_task_is_reported_with_the_log()
    {
        var ending = Tool.Run(SlowStudy("echo out of licences > /proc/$PPID/fd/2; kill -s KILL $PPID"));

        Assert.Equal(1, ending.ExitCode);
        Assert.Matches(@"(?s)3 tasks ended in the same run\..*out of licences", ending.Errors);
    }

    [Fact]
    public void A_task_of_another_version_is_refused()
    {
        var older = Shim("sbatch", """
            for word; do case $word in --chdir=*) echo '0.0.1+0 0' > "${word#*=}/identity"; esac; done
            """);

        using var process = Tool.Start(SlowStudy(), older);

        Assert.Matches(@"(?s)without doing any work\..*submitted by 0\.0\.1", process.Finish().Errors);
        Assert.Equal(0, Calls);
    }

    [Fact]
    public void What_slurm_cannot_do_is_refused_at_once()
    {
        Tool.Run([.. SlowStudy(), "--sbatch=--partition=nowhere"]).IsRefusal("invalid partition specified: nowhere");
        Tool.Run([.. SlowStudy(), "--sbatch", "--job-name=mine"]).IsRefusal("--job-name cannot be passed on");
        Tool.Run([.. SlowStudy().SkipLast(OnSlurm.Length), "--cores=2"]).IsRefusal("--cores needs --on slurm");
        string[] command = [Needs.Program("dotnet"), .. Tool.Command(SlowStudy())[1..]];
        using var process = ChildProcess.Launch(command, ("PATH", _scratch.Folder));
        process.Finish().IsRefusal("sbatch was not found");
    }

    private static ProcessResult Shell(string command)
    {
        using Process process = ChildProcess.Launch(["sh", "-c", command]);
        return process.Finish();
    }

    private static string RunningJob() => Shell("squeue --me --noheader --states=RUNNING --format=%i").Output.Trim();

    private static string Runs(string store) => Tool.Run("export", store, "--traces").Output + string.Join('\n',
        Tool.Run("export", store).Output.Split('\n').Select(row => string.Join(',', row.Split(',').Take(8))));

    // A study of a program that takes a while, and counts its calls.
    private string[] SlowStudy(string more = "sleep 0.15")
    {
        var calls = ShellWords.Quote(_scratch.PathOf("calls"));
        var script = _scratch.Write("slow.sh", $"echo >> {calls}; {more}; echo $1");
        var command = Toml.Quote($"/bin/sh {ShellWords.Quote(script)}");
        var problem = _scratch.Write("slow.toml", $"objective.command = {command}\nvariables.x = [0, 1]");
        return
        [
            "compare", "--algorithms=random", "--problems", problem, $"--runs={SlowRuns}", $"--budget={SlowBudget}",
            "--store", Store, .. OnSlurm,
        ];
    }

    private void AssertSameAsLocal()
    {
        var there = Runs(Store);
        File.Delete(Store);
        Tool.Run([.. SlowStudy().SkipLast(OnSlurm.Length), $"--workers={SlowRuns}"]);
        Assert.Equal(Runs(Store), there);
    }

    // Puts a script before one of Slurm's commands, which also notes the arguments.
    private (string, string) Shim(string program, string script)
    {
        var bin = Directory.CreateDirectory(_scratch.PathOf("bin"));
        var log = _scratch.PathOf($"{program}.log");
        var path = _scratch.Write($"bin/{program}", $"""
            #!/bin/sh
            printf '%s\n' "$@" >> {ShellWords.Quote(log)}
            {script}
            exec {Needs.Program(program)} "$@"
            """);
        if (!OperatingSystem.IsWindows()) File.SetUnixFileMode(path, (UnixFileMode)0b111_000_000);
        return ("PATH", $"{bin.FullName}:{Environment.GetEnvironmentVariable("PATH")}");
    }

    private IEnumerable<string> Arrays() => File.ReadAllLines(_scratch.PathOf("sbatch.log"))
        .Where(word => word.StartsWith("--array=0-", StringComparison.Ordinal));
}
