using System.CommandLine;
using System.Text.Json.Nodes;
using Heterosis.Cli.Terminal;
using Heterosis.Lab.Text;
using Heterosis.Parameters;
using Heterosis.Recipes;
using Heterosis.Suites;
using Heterosis.Text;

namespace Heterosis.Cli.Commands;

/// <summary><c>heterosis list</c>: prints the presets, the benchmark problems or the parameters.</summary>
internal sealed class ListCommand : Verb
{
    private static readonly OrderedDictionary<string, Action<TextWriter, bool>> Lists =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["algorithms"] = ListAlgorithms,
            ["problems"] = ListProblems,
            ["parameters"] = ListParameters,
        };

    private readonly Argument<string> _what;
    private readonly Option<bool> _json;

    public ListCommand() : base(
        "list", "List the presets, the benchmark problems or the parameters of recipes.",
        "list algorithms",
        "list parameters --json")
    {
        _what = this.Positional<string>(string.Join('|', Lists.Keys), "What to list.", ArgumentArity.ZeroOrOne);
        _json = this.JsonSwitch();
    }

    protected override int Run(ParseResult parsed, TextWriter output, TextWriter errors)
    {
        var what = parsed.GetValue(_what) ?? "";
        var fault = what is "" ? "Say what to list" : $"There is no list of '{what}'";
        var list = Lists.GetValueOrDefault(what)
            ?? throw new InputException($"{fault}.{Spelling.HintOrList(what, Lists.Keys)}");
        list(output, parsed.GetValue(_json));
        return ExitCode.Done;
    }

    private static void ListAlgorithms(TextWriter output, bool asJson)
    {
        var presets = Recipe.PresetNames.Select(Recipe.Preset);
        if (asJson) output.WriteJson(presets.ToJson(Describe));
        else output.WriteColumns(presets.Select(preset => new[] { preset.Name, preset.Description }));
    }

    private static void ListProblems(TextWriter output, bool asJson)
    {
        if (asJson)
        {
            output.WriteJson(SuiteCatalogue.Problems.ToJson(Describe));
            return;
        }

        static string[] Cells(ProblemInfo problem) =>
        [
            problem.Name, problem.Title, problem.Class,
            problem.Bounds is { } bounds ? $"[{bounds.Min:g6}, {bounds.Max:g6}]" : "per variable", problem.Dimensions,
        ];
        string[] headings = ["Name", "Title", "Class", "Bounds", "Variables"];
        output.WriteColumns([headings, .. SuiteCatalogue.Problems.Select(Cells)]);
        output.WriteLine("\nSUITE/N@K is generated instance K, which needs no data and has any dimension.");
        output.WriteLine("In bbob it is COCO's instance K, by default 1. cec2006 has no instances.");
    }

    private static void ListParameters(TextWriter output, bool asJson)
    {
        if (asJson)
        {
            output.WriteJson(ParameterSpace.All.ToJson(Describe));
            return;
        }

        foreach (var parameter in ParameterSpace.All)
        {
            output.WriteLine($"{parameter.Name} = {parameter.Write(parameter.Default)}\n    {parameter.Help}");
            if (parameter.Alternatives.Count == 0) output.WriteLine($"    It is {parameter.Range}.");
            output.WriteColumns(parameter.Alternatives.Select(option => new[] { "      " + option.Name, option.Help }));
            var condition = ParameterSpace.Condition(parameter);
            output.WriteLine(condition is "" ? "" : $"    It needs {condition}.\n");
        }
    }

    private static JsonObject Describe(Recipe preset) => new()
    {
        ["name"] = preset.Name,
        ["description"] = preset.Description,
        ["citation"] = preset.Citation,
    };

    private static JsonObject Describe(ProblemInfo problem) => new()
    {
        ["name"] = problem.Name,
        ["title"] = problem.Title,
        ["class"] = problem.Class,
        ["min"] = problem.Bounds?.Min,
        ["max"] = problem.Bounds?.Max,
        ["startMin"] = problem.Start?.Min,
        ["startMax"] = problem.Start?.Max,
        ["rotated"] = problem.IsRotated,
        ["noisy"] = problem.IsNoisy,
        ["minDim"] = problem.MinDimension,
        ["maxDim"] = problem.MaxDimension,
        ["dims"] = problem.DataDimensions?.ToJson(n => n),
        ["equalities"] = problem.Constraints.Count(constraint => constraint.Tolerance is not null),
        ["inequalities"] = problem.Constraints.Count(constraint => constraint.Tolerance is null),
    };

    private static JsonObject Describe(Parameter parameter) => new()
    {
        ["name"] = parameter.Name,
        ["type"] = parameter.Type,
        ["default"] = JsonNode.Parse(parameter.Write(parameter.Default)),
        ["range"] = parameter.Range,
        ["choices"] = parameter.Alternatives
            .ToJson(option => new JsonObject { ["name"] = option.Name, ["help"] = option.Help }),
        ["condition"] = ParameterSpace.Condition(parameter),
        ["help"] = parameter.Help,
    };
}
