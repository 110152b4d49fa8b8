using Heterosis.Suites;
using Heterosis.Suites.Data;
using Heterosis.Suites.Primitives;

namespace Heterosis.Lab.Studies;

/// <summary>
/// The problems that a user lists: benchmark problems such as <c>cec2014/1-30@1</c>, named sets of them such as
/// <c>25OUT</c>, and problem files. A file that exists takes precedence over a benchmark of the same name.
/// </summary>
internal sealed class ProblemList
{
    private readonly List<string> _benchmarkNames = [];
    private readonly List<string> _setNames = [];
    private readonly List<string> _paths = [];

    public ProblemList(IEnumerable<string> items)
    {
        foreach (var item in WithSuites(items))
        {
            if (File.Exists(item)) _paths.Add(item);
            else if (MetaforScenarios.IsName(item)) _setNames.Add(item);
            else if (ProblemIdParser.LooksLikeName(item)) _benchmarkNames.Add(item);
            else _paths.Add(item);
        }
    }

    /// <summary>Whether some problem has no dimension of its own.</summary>
    public bool NeedsDimensions => Named.Any(IsScalable);

    /// <summary>Whether dimensions would apply to any problem. Files and problems of one size keep theirs.</summary>
    public bool TakesDimensions => NeedsDimensions || _setNames.Count > 0;

    private IReadOnlyList<ProblemId> Named =>
        field ??= _benchmarkNames.Count > 0 ? ProblemIdParser.ParseList(string.Join(',', _benchmarkNames)) : [];

    /// <summary>The benchmark problems at each dimension, and then the files. None appears twice.</summary>
    /// <param name="dimensions">The numbers of variables. With null, a named set has its own.</param>
    /// <param name="folders">Where the suites' data are.</param>
    /// <param name="abandon">Ends the programs that runs on the problems have started.</param>
    /// <exception cref="InputException">A problem does not exist or cannot be read.</exception>
    public IReadOnlyList<ProblemInstance> Load(
        IReadOnlyList<int>? dimensions, DataFolders folders, CancellationToken abandon)
    {
        var files = _paths.DistinctBy(Path.GetFullPath).Select(path => ProblemInstance.Load(path, abandon)).ToList();
        // bbob/1 turns out to be bbob/1@1 only when it is loaded.
        var benchmarks = Benchmarks(dimensions)
            .Select(problem => Benchmark.Load(problem.Id, problem.Dim, folders))
            .DistinctBy(benchmark => (benchmark.Id, benchmark.Dimension));
        return [.. benchmarks.Select(ProblemInstance.Of), .. files];
    }

    // In cec2014/1,4,9 the bare numbers belong to the suite before them.
    private static IEnumerable<string> WithSuites(IEnumerable<string> items)
    {
        var suite = "";
        foreach (var item in items)
        {
            var isBareNumber = item.All(c => char.IsAsciiDigit(c) || c is '-' or '@') && !File.Exists(item);
            if (!isBareNumber) suite = item[..(item.IndexOf('/') + 1)];
            yield return isBareNumber ? suite + item : item;
        }
    }

    private IEnumerable<(ProblemId Id, int Dim)> Benchmarks(IReadOnlyList<int>? dimensions)
    {
        var ofSets = _setNames.SelectMany(MetaforScenarios.Problems);
        var ofOneSize = Named.Where(id => !IsScalable(id)).Select(id => (id, SuiteCatalogue.Info(id).MinDimension));
        if (dimensions is null)
        {
            if (!NeedsDimensions) return ofSets.Union(ofOneSize);
            var scalable = _benchmarkNames.First(name => ProblemIdParser.ParseList(name).Any(IsScalable));
            throw new InputException($"{scalable} needs a number of variables.");
        }

        var ids = ofSets.Select(problem => problem.Id).Union(Named.Where(IsScalable)).ToList();
        var atEachSize = from dim in dimensions.Distinct() from id in ids select (id, dim);
        return atEachSize.Concat(ofOneSize);
    }

    private static bool IsScalable(ProblemId id) => SuiteCatalogue.Info(id).FixedDimension is null;
}
