using System.CommandLine;
using Heterosis.Cli.Terminal;
using Heterosis.Lab.Design;
using Heterosis.Lab.Irace;
using Heterosis.Lab.Studies;
using Heterosis.Problems.Files;
using Heterosis.Suites;
using Heterosis.Text;

namespace Heterosis.Cli.Commands;

/// <summary><c>heterosis irace run</c>: makes one experiment for irace's target runner, and prints its cost.</summary>
internal sealed class IraceRunCommand : Verb
{
    private readonly Argument<string> _folder;
    private readonly Argument<string[]> _switches;
    private readonly Option<string> _problem, _dim, _data, _budget, _seed;

    public IraceRunCommand() : base(
        "run", "Make one experiment and print its cost. The scenario's target runner calls this.",
        "irace run design --problem classic/9@1 --dim 10 --budget 1000d --seed 1 population=40 f=0.61 cr=0.9")
    {
        _folder = this.Positional<string>("DIR", ScenarioFolder.Help, ArgumentArity.ExactlyOne);
        _switches = this.Positional<string[]>("SWITCHES", "The values, as name=value.", ArgumentArity.ZeroOrMore);
        _problem = this.Value("--problem", "P", "A benchmark problem, or a problem file.");
        _dim = this.Value("--dim", "N", "The benchmark problem's number of variables.");
        _data = this.DataOption();
        _budget = this.Value("--budget", "B", "The evaluations of the run.");
        _seed = this.Value("--seed", "S", "The run's seed. [default: 1]");
    }

    protected override int Run(ParseResult parsed, TextWriter output, TextWriter errors)
    {
        using var interrupts = new Interrupts();
        var recipes = ScenarioFolder.SpaceOf(parsed.GetRequiredValue(_folder));
        var problem = parsed.Require(_problem);
        var switches = new SourceLine("The switches", 0, string.Join(' ', parsed.GetValue(_switches) ?? []));
        var values = new RecipeParameters(recipes).Read(switches);
        var instance = !File.Exists(problem) && ProblemIdParser.LooksLikeName(problem)
            ? ProblemInstance.Of(parsed.Load(problem, _dim, _data))
            : ProblemInstance.Load(problem, interrupts.Abandon);
        var budget = Quantities.Budget(parsed.Require(_budget), instance.Dim, _budget.Name);
        var seed = parsed.ReadInteger(_seed, 0, int.MaxValue) ?? 1;
        var evaluator = new RecipeEvaluator { Target = RecipeEvaluator.TargetFor(instance), Stop = interrupts.Stop };

        // irace's expressions cannot say which values work together, so it learns of the others by their cost.
        var cost = recipes.Space.Forbids(values)
            ? double.PositiveInfinity
            : evaluator.CostOf(recipes.RecipeOf(values), instance, budget, seed);
        output.WriteLine(double.IsFinite(cost) ? Numbers.Write(cost) : "Inf");
        return ExitCode.Done;
    }
}
