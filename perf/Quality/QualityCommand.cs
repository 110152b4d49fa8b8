using System.Collections.Concurrent;
using System.CommandLine;
using System.Runtime.ExceptionServices;
using Heterosis.Lab.Studies;
using Heterosis.Numerics;
using Heterosis.Suites;

namespace Heterosis.Perf.Quality;

/// <summary>A command that scores recipes on a suite at several budgets, each with runs of its own.</summary>
internal abstract class QualityCommand : Command
{
    private readonly Argument<string[]> _algorithms = new("algorithms")
    {
        Description = "Presets or recipe files.",
        DefaultValueFactory = _ => ["auto"],
    };

    private readonly Option<string[]> _settings = new("--set") { Description = "Changes every recipe: NAME=VALUE." };
    private readonly Option<string> _budgets = new("--budgets") { Description = "Evaluations, or Kn per variable." };
    private readonly Option<string> _functions = new("--functions") { Description = "Their numbers, such as 1-5,8." };
    private readonly Option<int> _seeds = new("--seeds") { Description = "The runs on each problem at each budget." };

    private readonly Option<int> _firstSeed = new("--first-seed")
    {
        Description = "The number of the first run.",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<int> _workers = new("--workers")
    {
        Description = "How many runs are made at once.",
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };

    private readonly Option<bool> _asUser = new("--as-user")
    {
        Description = "Runs as on a user's problem, where a repeated point is free, and not as a study does.",
    };

    private readonly Option<string> _peers = new("--peers") { Description = "A table of other optimisers' runs." };
    private readonly Option<bool> _breakdown = new("--breakdown") { Description = "Also gives each function's score." };

    protected QualityCommand(string name, string description, string functions, string budgets, int seeds)
        : base(name, description)
    {
        _functions.DefaultValueFactory = _ => functions;
        _budgets.DefaultValueFactory = _ => budgets;
        _seeds.DefaultValueFactory = _ => seeds;
        Add(_algorithms);
        Option[] options = [_settings, _budgets, _functions, _seeds, _firstSeed, _workers, _asUser, _peers, _breakdown];
        foreach (var option in options) Add(option);
        SetAction(Execute);
    }

    /// <summary>What the scores mean.</summary>
    protected abstract string Title(ParseResult parsed);

    /// <summary>The problems of a range of functions, such as <c>1-5</c>.</summary>
    protected abstract IEnumerable<Benchmark> Problems(string functions, ParseResult parsed);

    /// <summary>Makes one run, and returns the share of its targets that it reached.</summary>
    protected abstract double Score(Benchmark problem, long budget, Options options, ParseResult parsed);

    /// <summary>The runs of a table that were made on these problems at these budgets.</summary>
    protected abstract IEnumerable<RunScore> PeerScores(
        string? path, IReadOnlyList<Benchmark> problems, IReadOnlyList<RunBudget> budgets);

    protected virtual void PrintBreakdown(IReadOnlyList<RunScore> scores, IReadOnlyList<RunBudget> budgets) =>
        ScoreTables.PrintBy("function", score => score.Function, scores, budgets);

    private static int AtLeastOne(Option<int> option, ParseResult parsed) =>
        parsed.GetValue(option) is > 0 and var count
            ? count
            : throw new InputException($"{option.Name} must be at least 1.");

    private int Execute(ParseResult parsed)
    {
        try
        {
            var budgets = RunBudget.ParseList(parsed.GetRequiredValue(_budgets));
            var ranges = parsed.GetRequiredValue(_functions).Split(',');
            var problems = ranges.SelectMany(range => Problems(range, parsed)).ToList();
            var peers = PeerScores(parsed.GetValue(_peers), problems, budgets).ToList();
            RunScore[] scores = [.. Measure(problems, budgets, parsed), .. peers];
            ScoreTables.PrintOverall(Title(parsed), scores, budgets);
            if (parsed.GetValue(_breakdown)) PrintBreakdown(scores, budgets);
            return 0;
        }
        catch (InputException e)
        {
            Console.Error.WriteLine(e.Message);
            return 2;
        }
    }

    private RunScore[] Measure(IReadOnlyList<Benchmark> problems, RunBudget[] budgets, ParseResult parsed)
    {
        var settings = parsed.GetValue(_settings) ?? [];
        var runs = (
            from name in parsed.GetRequiredValue(_algorithms).Distinct()
            let recipe = Algorithms.Find(name).With(settings)
            from budget in budgets
            from problem in problems
            from number in Enumerable.Range(parsed.GetValue(_firstSeed), AtLeastOne(_seeds, parsed))
            select (name, recipe, budget, problem, number)).ToArray();

        var scores = new RunScore[runs.Length];
        void Make(int index)
        {
            var (name, recipe, budget, problem, number) = runs[index];
            var options = new Options
            {
                Algorithm = recipe,
                // Problems that shared a seed would share their starting points, and so their luck.
                Seed = (long)(Xoshiro.Mix((ulong)number, $"{problem.Id} {problem.Dimension}") >> 16),
                IsBenchmark = !parsed.GetValue(_asUser),
                FailureLimit = ProblemInstance.BenchmarkFailureLimit,
            };
            var share = Score(problem, budget.At(problem.Dimension), options, parsed);
            scores[index] = new RunScore(name, problem.Id.Number, problem.Dimension, budget, share);
        }

        try
        {
            // Runs differ so much in length that each is handed out by itself.
            var indices = Partitioner.Create(
                Enumerable.Range(0, runs.Length), EnumerablePartitionerOptions.NoBuffering);
            var workers = new ParallelOptions { MaxDegreeOfParallelism = AtLeastOne(_workers, parsed) };
            Parallel.ForEach(indices, workers, Make);
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }

        return scores;
    }
}
