using System.CommandLine;
using System.Text.Json.Nodes;
using Heterosis.Cli.Terminal;
using Heterosis.Lab.Studies;
using Heterosis.Lab.Text;
using Heterosis.Suites;

namespace Heterosis.Cli.Commands;

/// <summary>The command <c>timing</c>, which prints each algorithm's <see cref="CecTiming"/>.</summary>
internal sealed class TimingCommand : Verb
{
    private readonly Option<string> _algorithms, _dims, _problem, _data;
    private readonly Option<bool> _json;

    public TimingCommand() : base(
        "timing", "Measure algorithms' own cost as the CEC competitions do: T0, T1 and T2.",
        "timing --algorithms lshade,cmaes --dims 10,30,50")
    {
        _algorithms = this.Value("--algorithms", "A,B", "Presets or recipe files.");
        _dims = this.Value("--dims", "N,M", "The numbers of variables.");
        _problem = this.Value("--problem", "P", "The function to evaluate. [default: cec2014/18@1]");
        _data = this.DataOption();
        _json = this.JsonSwitch();
    }

    protected override int Run(ParseResult parsed, TextWriter output, TextWriter errors)
    {
        var algorithms = StudyAlgorithm.ListOf(parsed.RequireList(_algorithms).Select(Algorithms.Find), settings: []);
        var problem = ProblemIdParser.Parse(parsed.GetValue(_problem) ?? "cec2014/18@1");
        var folders = parsed.Folders(_data);
        var dims = SuiteCatalogue.Info(problem).FixedDimension is { } only ? [only] : parsed.Dimensions(_dims);
        var benchmarks = dims.Select(dim => Benchmark.Load(problem, dim, folders)).ToList();
        var rows =
            from algorithm in algorithms
            from benchmark in benchmarks
            select (algorithm.Name, benchmark.Dimension, Timing: CecTiming.Measure(algorithm.BaseRecipe, benchmark));

        if (parsed.GetValue(_json)) output.WriteJson(rows.ToJson(row => ToJson(row.Name, row.Dimension, row.Timing)));
        else output.WriteColumns([Headings, .. rows.Select(row => Cells(row.Name, row.Dimension, row.Timing))]);
        return ExitCode.Done;
    }

    private static string[] Headings => ["Algorithm", "Dim", "T0 (s)", "T1 (s)", "T2 (s)", "(T2 - T1) / T0"];

    private static string[] Cells(string name, int dim, CecTiming timing) =>
        [name, $"{dim}", $"{timing.T0:g3}", $"{timing.T1:g3}", $"{timing.T2:g3}", $"{timing.Complexity:g3}"];

    private static JsonObject ToJson(string name, int dim, CecTiming timing) => new()
    {
        ["algorithm"] = name,
        ["dim"] = dim,
        ["t0"] = timing.T0,
        ["t1"] = timing.T1,
        ["t2"] = timing.T2,
        ["complexity"] = timing.Complexity,
    };
}
