using System.CommandLine;
using Heterosis.Lab.Design;
using Heterosis.Lab.Studies;
using Heterosis.Problems.Files;

namespace Heterosis.Cli.Commands;

/// <summary>The options that say what <c>design</c> is to do.</summary>
internal sealed class DesignOptions(Command command)
{
    private const int MostExperiments = 10_000_000;

    private readonly ProblemInstanceOptions _problems = new(command);

    private readonly Option<string>
        _budget = command.Value("--budget", "B", "Evaluations per run: 50000, or 500d for that many per variable."),
        _experiments = command.Value("--experiments", "E", "The most runs of the races. Validating takes more."),
        _space = command.Value("--space", "S", $"A file, or {string.Join(", ", SpaceFile.Names)}. [default: all]"),
        _from = command.Value("--from", "A,B", "The presets or recipe files to start from. [default: the space's]"),
        _against = command.Value("--against", "A,B", "Rivals: a run is scored by its place among theirs."),
        _test = command.Value("--test-problems", "LIST", "The problems to validate on. [default: unseen instances]"),
        _testRuns = command.Value("--test-runs", "R", "The runs of each recipe in the test. [default: 16 to 100]"),
        _target = command.Value("--target", "V", "The error that solves a benchmark. [default: 1e-8; cec2006: 1e-4]"),
        _leeway = command.Value("--leeway", "X", "A multiple of the usual limit on a run's own work. [default: 1]"),
        _batch = command.Value("--batch", "N", "The runs that are kept under way. [default: by E, at least 16]"),
        _seed = command.Value("--seed", "S", "The seed that repeats the design. [default: 1]");

    public DesignSettings Read(ParseResult parsed, RecipeEvaluator evaluator, CancellationToken abandon)
    {
        var budget = parsed.Require(_budget);
        var experiments = (int)Quantities.Integer(parsed.Require(_experiments), _experiments.Name, 1, MostExperiments);
        var defaults = new DesignSettings(
            _problems.Read(parsed, abandon), problem => Quantities.Budget(budget, problem.Dim, _budget.Name),
            experiments);
        return defaults with
        {
            Space = parsed.GetValue(_space) ?? defaults.Space,
            InitialRecipes = ReadRecipes(parsed, _from),
            Rivals = ReadRecipes(parsed, _against) ?? [],
            TestProblems = parsed.GetValue(_test) is null ? null : _problems.Read(parsed, _test, abandon),
            TestRuns = parsed.ReadInteger(_testRuns, 1, 10_000),
            Batch = parsed.ReadInteger(_batch, 1, MostExperiments),
            Seed = parsed.Read(_seed, Quantities.Seed) ?? defaults.Seed,
            Evaluator = evaluator with
            {
                Target = parsed.Read(_target, Positive) ?? RecipeEvaluator.TargetFor(defaults.Problems),
                Leeway = parsed.Read(_leeway, Positive) ?? evaluator.Leeway,
            },
        };
    }

    private static Recipe[]? ReadRecipes(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is null ? null : [.. parsed.RequireList(option).Select(Algorithms.Find)];

    private static double Positive(string text, string place)
    {
        var number = Quantities.Number(text, place);
        return number > 0 ? number : throw new InputException($"{place} must be above 0, not {text}.");
    }
}
