using System.CommandLine;
using Heterosis.Lab.Studies;
using Heterosis.Suites;
using Heterosis.Suites.Data;

namespace Heterosis.Perf.Quality;

/// <summary>The command <c>bbob</c>: the share of COCO's targets that a run reaches within a small budget.</summary>
internal sealed class BbobCommand : QualityCommand
{
    // From 1e2 to 1e-8, five to a decade.
    private static readonly double[] Targets = [.. Enumerable.Range(0, 51).Select(k => Math.Pow(10, (10 - k) / 5.0))];

    private readonly Option<string> _instances = new("--instances")
    {
        Description = "One instance, or a range.",
        DefaultValueFactory = _ => "1-3",
    };

    private readonly Option<string> _dimensions = new("--dim")
    {
        Description = "The numbers of variables.",
        DefaultValueFactory = _ => "2,5,10",
    };

    private readonly Option<bool> _centre = new("--centre") { Description = "Starts at the centre of the box." };

    public BbobCommand()
        : base("bbob", "The share of COCO's 51 targets that is reached.", "1-24", "10n,30n,100n", seeds: 1)
    {
        Add(_instances);
        Add(_dimensions);
        Add(_centre);
    }

    protected override string Title(ParseResult parsed) =>
        $"Per cent of the targets reached on BBOB, instances {parsed.GetValue(_instances)}, "
        + $"at {parsed.GetValue(_dimensions)} variables";

    protected override IEnumerable<Benchmark> Problems(string functions, ParseResult parsed) =>
        from dimension in parsed.GetRequiredValue(_dimensions).Split(',').Select(ParseDimension)
        from id in ProblemIdParser.ParseList($"bbob/{functions}@{parsed.GetValue(_instances)}")
        select Benchmark.Load(id, dimension, new DataFolders());

    protected override double Score(Benchmark problem, long budget, Options options, ParseResult parsed)
    {
        options = options with
        {
            Start = parsed.GetValue(_centre) ? new double[problem.Dimension] : null,
            Target = ProblemInstance.TargetValue(Targets[^1], problem.OptimumValue),
        };
        var result = Optimizer.Minimize(problem.Objective, problem.Problem, budget, options);
        return ShareReached(result.Value - problem.OptimumValue!.Value);
    }

    protected override IEnumerable<RunScore> PeerScores(
        string? path, IReadOnlyList<Benchmark> problems, IReadOnlyList<RunBudget> budgets)
    {
        var byName = problems.ToLookup(problem => $"{problem.Id} {problem.Dimension}");
        return
            from row in PeerFile.Read(path, "algorithm", "function", "instance", "dim", "budget", "error")
            from problem in byName[$"bbob/{row[1]}@{row[2]} {row[3]}"]
            from budget in budgets
            where budget.At(problem.Dimension) == PeerFile.Number(row[4])
            let share = ShareReached(PeerFile.Number(row[5]))
            select new RunScore(row[0], problem.Id.Number, problem.Dimension, budget, share);
    }

    protected override void PrintBreakdown(IReadOnlyList<RunScore> scores, IReadOnlyList<RunBudget> budgets)
    {
        base.PrintBreakdown(scores, budgets);
        ScoreTables.PrintBy("number of variables", score => score.Dimension, scores, budgets);
    }

    private static double ShareReached(double error) => (double)Targets.Count(goal => error <= goal) / Targets.Length;

    private static int ParseDimension(string text) => int.TryParse(text, out var dimension)
        ? dimension
        : throw new InputException($"--dim: '{text}' is not a number of variables.");
}
