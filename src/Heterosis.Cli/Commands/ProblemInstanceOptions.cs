using System.CommandLine;
using Heterosis.Lab.Studies;

namespace Heterosis.Cli.Commands;

/// <summary>The options that name a study's problems: benchmarks at each dimension, and problem files.</summary>
internal sealed class ProblemInstanceOptions(Command command, string problems = "--problems", string dims = "--dims")
{
    private readonly Option<string> _problems =
        command.Value(problems, "LIST", "Benchmark problems, such as cec2014/1-30@1 or 25OUT, or problem files.");

    private readonly Option<string> _dims =
        command.Value(dims, "N,M", "The benchmarks' numbers of variables. Files and cec2006 have their own.");

    public Option<string> Data { get; } = command.DataOption();

    /// <summary>The problems that the options name.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="abandon">Ends the programs that runs on the problems have started.</param>
    public IReadOnlyList<ProblemInstance> Read(ParseResult parsed, CancellationToken abandon) =>
        Read(parsed, _problems, abandon);

    /// <summary>The problems that another option lists, at the same dimensions.</summary>
    public IReadOnlyList<ProblemInstance> Read(ParseResult parsed, Option<string> list, CancellationToken abandon)
    {
        var problemList = new ProblemList(parsed.RequireList(list));
        var isDimsGiven = parsed.GetValue(_dims) is not null;
        var readsDims = problemList.NeedsDimensions || (problemList.TakesDimensions && isDimsGiven);
        return problemList.Load(readsDims ? parsed.Dimensions(_dims) : null, parsed.Folders(Data), abandon);
    }
}
