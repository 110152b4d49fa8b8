using System.CommandLine;
using Heterosis.Lab.Studies;
using Heterosis.Perf.Measuring;
using Heterosis.Problems;

namespace Heterosis.Perf.Quality;

/// <summary>The command <c>designs</c>: the share of runs that solve problem files with published minima.</summary>
internal sealed class DesignsCommand : Command
{
    private const string MinimumLabel = "# Minimum: ";
    private const double RelativeError = 1e-4;

    private readonly Argument<DirectoryInfo> _folder = new Argument<DirectoryInfo>("folder")
    {
        Description = $"It holds the problem files, each with a line such as '{MinimumLabel}1.5'.",
    }.AcceptExistingOnly();

    private readonly Option<string> _algorithm = new("--algorithm") { DefaultValueFactory = _ => "auto" };
    private readonly Option<string> _budgets = new("--budgets") { DefaultValueFactory = _ => "50n,500n" };
    private readonly Option<int> _seeds = new("--seeds") { DefaultValueFactory = _ => 10 };

    public DesignsCommand()
        : base("designs", "The share of runs that come within 1e-4 relative of a problem file's published minimum.")
    {
        Add(_folder);
        Add(_algorithm);
        Add(_budgets);
        Add(_seeds);
        SetAction(Execute);
    }

    private static double PercentSolved(string path, Recipe recipe, RunBudget budget, int seeds)
    {
        var line = File.ReadLines(path).FirstOrDefault(line => line.StartsWith(MinimumLabel, StringComparison.Ordinal))
            ?? throw new InputException($"{path} has no line that begins with '{MinimumLabel}'.");
        var minimum = PeerFile.Number(line[MinimumLabel.Length..]);
        var options = new Options { Algorithm = recipe, Target = minimum + RelativeError * Math.Abs(minimum) };
        var file = ProblemFile.Load(path);
        var evaluations = budget.At(file.Problem.Variables.Count);
        var results = Enumerable.Range(1, seeds)
            .Select(seed => file.Minimize(evaluations, options with { Seed = seed }));
        return 100.0 * results.Count(result => result.IsFeasible && result.Value <= options.Target) / seeds;
    }

    private int Execute(ParseResult parsed)
    {
        try
        {
            var recipe = Algorithms.Find(parsed.GetRequiredValue(_algorithm));
            var budgets = RunBudget.ParseList(parsed.GetRequiredValue(_budgets));
            var paths = Directory.GetFiles(parsed.GetRequiredValue(_folder).FullName, "*.toml").Order().ToList();
            var seeds = Math.Max(1, parsed.GetValue(_seeds));
            var means = new double[budgets.Length];
            Table.Begin("Per cent of the runs solved", [.. budgets.Select(budget => $"{budget}")]);
            foreach (var path in paths)
            {
                var shares = budgets.Select(budget => PercentSolved(path, recipe, budget, seeds)).ToList();
                Table.Row(Path.GetFileNameWithoutExtension(path), [.. shares.Select(share => $"{share:F0}")]);
                foreach (var (k, share) in shares.Index()) means[k] += share / paths.Count;
            }

            Table.Row("all", [.. means.Select(mean => $"{mean:F1}")]);
            return 0;
        }
        catch (InputException e)
        {
            Console.Error.WriteLine(e.Message);
            return 2;
        }
    }
}
