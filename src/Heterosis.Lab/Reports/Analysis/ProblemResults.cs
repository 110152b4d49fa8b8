using Heterosis.Lab.Runs;
using Heterosis.Lab.Statistics;
using Heterosis.Suites;

namespace Heterosis.Lab.Reports.Analysis;

/// <summary>All the algorithms' runs on one problem at one dimension.</summary>
internal sealed class ProblemResults
{
    private readonly double _alpha;
    private readonly Dictionary<(string, string), PValues> _tests = [];

    public ProblemResults(string name, int dim, IReadOnlyList<RunResult> runs, int planned, AnalysisOptions options)
    {
        Name = name;
        Dim = dim;
        Runs = runs;
        _alpha = options.Alpha;
        var benchmark = SuiteCatalogue.Find(name);
        IsConstrained = benchmark?.Constraints.Count > 0;
        HasOneSize = benchmark?.FixedDimension is not null;
        Measure = PerformanceMeasure.Of(runs, options.Floor, benchmark);
        Samples = runs.GroupBy(run => run.Key.Series.Algorithm)
            .ToDictionary(own => own.Key, own => new RunSample([.. own], Measure));
        ExpectedRuns = Samples.Values.Select(sample => sample.Runs.Count).Append(planned).Max();
        var classes = runs.Select(run => run.Conditions.FunctionClass).FirstOrDefault(list => list is not null) ?? "";
        Classes = classes.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    public string Name { get; }

    /// <summary>The number of variables, or 0 if a table does not give it.</summary>
    public int Dim { get; }

    /// <summary>Whether it is a benchmark problem that has no other number of variables.</summary>
    public bool HasOneSize { get; }

    /// <summary>The dimension under which tables and charts group it. Problems of one size are together at 0.</summary>
    public int GroupDim => HasOneSize ? 0 : Dim;

    /// <summary>Whether it is a benchmark problem with constraints.</summary>
    public bool IsConstrained { get; }

    public string Title =>
        (Name.All(char.IsAsciiDigit) ? $"function {Name}" : Name) + (Dim > 0 ? $" (D = {Dim})" : "");

    public IReadOnlyList<RunResult> Runs { get; }

    /// <summary>The function classes that it belongs to, such as "unimodal".</summary>
    public IReadOnlyList<string> Classes { get; }

    public PerformanceMeasure Measure { get; }

    /// <summary>By algorithm. One without runs here is absent.</summary>
    public IReadOnlyDictionary<string, RunSample> Samples { get; }

    /// <summary>The number of runs that was planned, or the most that any algorithm has.</summary>
    public int ExpectedRuns { get; }

    /// <summary>Wilcoxon's rank-sum test of two algorithms that both have runs here.</summary>
    public PValues RankSumP(string algorithm, string rival)
    {
        if (_tests.TryGetValue((algorithm, rival), out var known)) return known;

        var p = Wilcoxon.RankSum(Samples[algorithm].Scores, Samples[rival].Scores).P;
        _tests.Add((algorithm, rival), p);
        return p;
    }

    /// <summary>An algorithm's outcome against a rival; null if they are the same, or either has no runs.</summary>
    public ComparisonOutcome? Compare(string algorithm, string rival)
    {
        if (algorithm == rival || !Samples.ContainsKey(algorithm) || !Samples.ContainsKey(rival)) return null;
        return WinTieLoss.Judge(RankSumP(algorithm, rival), _alpha);
    }
}
