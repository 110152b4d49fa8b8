using System.CommandLine;
using Heterosis.Problems.Files;
using Heterosis.Suites;
using Heterosis.Suites.Data;

namespace Heterosis.Cli.Commands;

/// <summary>The options that several commands need for benchmark problems.</summary>
internal static class BenchmarkOptions
{
    public static Option<string> DataOption(this Command command) =>
        command.Value("--data", "DIR", "The folder of the suites' data, before HETEROSIS_DATA and the user's own.");

    public static DataFolders Folders(this ParseResult parsed, Option<string> data) =>
        DataFolders.Standard(parsed.GetValue(data));

    /// <summary>The problem of this name. One that has only one size keeps it, and needs no dimension.</summary>
    public static Benchmark Load(this ParseResult parsed, string problem, Option<string> dim, Option<string> data)
    {
        var id = ProblemIdParser.Parse(problem);
        var dimension = SuiteCatalogue.Info(id).FixedDimension ?? Dimension(parsed.Require(dim), dim.Name);
        return Benchmark.Load(id, dimension, parsed.Folders(data));
    }

    public static IReadOnlyList<int> Dimensions(this ParseResult parsed, Option<string> dims) =>
        [.. parsed.RequireList(dims).Select(text => Dimension(text, dims.Name)).Distinct()];

    private static int Dimension(string text, string place) =>
        (int)Quantities.Integer(text, place, 1, Problem.MostVariables);
}
