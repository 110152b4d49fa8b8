using System.CommandLine;
using Heterosis.Cli.Problems;
using Heterosis.Journals;
using Heterosis.Lab.Studies;
using Heterosis.Suites;
using Heterosis.Text;

namespace Heterosis.Cli.Commands;

/// <summary>The options that name a study's problems: benchmarks at each dimension, and problem files.</summary>
internal sealed class SubjectOptions(Command command, string problems = "--problems", string dims = "--dims")
{
    private readonly Option<string> _problems =
        command.Value(problems, "LIST", "Benchmark problems, such as cec2014/1-30@1, or problem files.");

    private readonly Option<string> _dims =
        command.Value(dims, "N,M", "The benchmark problems' numbers of variables. A problem file has its own.");

    public Option<string> Data { get; } = command.DataOption();

    /// <param name="parsed">The command line.</param>
    /// <param name="abandon">Ends the programs that the subjects' runs have started.</param>
    public IReadOnlyList<Subject> Read(ParseResult parsed, CancellationToken abandon)
    {
        var isBenchmark = Items(parsed).ToLookup(item => !File.Exists(item) && ProblemId.LooksLikeName(item));
        var files = isBenchmark[false].DistinctBy(Path.GetFullPath).Select(path => FromFile(path, abandon)).ToList();
        if (!isBenchmark[true].Any()) return files;

        var (ids, folders) = (ProblemId.ParseList(string.Join(',', isBenchmark[true])), parsed.Folders(Data));
        var benchmarks = from n in parsed.Dimensions(_dims) from id in ids select Benchmark.Load(id, n, folders);
        return [.. benchmarks.Select(Subject.Of), .. files];
    }

    // In cec2014/1,4,9 the bare numbers belong to the suite before them.
    private IEnumerable<string> Items(ParseResult parsed)
    {
        var suite = "";
        foreach (var item in parsed.RequireList(_problems))
        {
            var isBare = item.All(c => char.IsAsciiDigit(c) || c is '-' or '@') && !File.Exists(item);
            if (!isBare) suite = item[..(item.IndexOf('/') + 1)];
            yield return isBare ? suite + item : item;
        }
    }

    public static Subject FromFile(string path, CancellationToken abandon)
    {
        var draft = ProblemFile.Load(path);
        if (draft.Objective is null || draft.Variables.Count == 0)
            throw new InputException($"{path}: a problem in a study needs its [objective] and its [variables].");

        var job = ProblemCompiler.Compile(draft);
        var start = job.Start is null ? "" : $"start at {string.Join(", ", job.Start.Select(Numbers.Write))}";
        string[] definition = [.. new JournalFormat(job.Problem, job.Maximize).Header.Skip(1).SkipLast(1), start];
        var name = Path.GetFileNameWithoutExtension(path);
        return new(name, job.Problem, (budget, options) => job.Run(budget, options, abandon))
        {
            Maximize = job.Maximize,
            IsCostly = job.IsProgram,
            File = Path.GetFullPath(path),
            Definition = string.Join('\n', definition.Select(line => line.TrimStart('#', ' '))).TrimEnd(),
        };
    }
}
