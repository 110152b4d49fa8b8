using Heterosis.Lab.Runs;
using Heterosis.Lab.Text;
using Heterosis.Text;

namespace Heterosis.Lab.Reports.Analysis;

/// <summary>
/// The statistical analysis of a set of runs: the results on each problem, the rankings, the verdict and the warnings.
/// The page, the JSON and the printed ranking are all made from it. It is not thread-safe.
/// </summary>
internal sealed class StudyAnalysis
{
    public StudyAnalysis(ResultSet results, AnalysisOptions? options = null)
    {
        options ??= new AnalysisOptions();
        Results = results;
        Options = options;
        if (results.Runs.Count == 0)
            throw new InputException($"There are no runs in {Phrase.List(results.Sources)} yet.");
        if (options.Alpha is not (>= 1e-6 and <= 0.5)) throw new InputException("Alpha must be from 1e-6 to 0.5.");
        if (options.Floor is not (>= 0 and < 1)) throw new InputException("The floor must be at least 0 and below 1.");

        List<string> present = [.. results.Runs.Select(run => run.Key.Series.Algorithm).Distinct()];
        if (options.Reference is { } asked && !present.Contains(asked))
            throw new InputException($"There are no runs of '{asked}'.{Spelling.HintOrList(asked, present)}");

        Problems =
        [
            .. ByProblem(results, options)
                .OrderBy(problem => problem.GroupDim).ThenBy(problem => problem.Name, NaturalOrder.Instance),
        ];
        Overall = new MeanRanking("All", Problems, options.Reference, options.Alpha);
        Algorithms =
        [
            .. Overall.Ranks.Select(rank => rank.Algorithm)
                .Union(present.Order(NaturalOrder.Instance))
                .Union(results.PlannedRuns.Keys.Select(series => series.Algorithm)),
        ];
        Reference = options.Reference ?? Algorithms[0];
        ByDimension = RankGroups(problem => problem.HasOneSize ? [] : [Phrase.Dimension(problem.Dim)]);
        ByClass = RankGroups(problem => problem.Classes);
        Verdict = Verdict.Of(Overall);
        Warnings = [.. StudyWarnings.About(this)];
    }

    public ResultSet Results { get; }

    public AnalysisOptions Options { get; }

    /// <summary>Every algorithm, best first, and last any that were planned but have no runs.</summary>
    public IReadOnlyList<string> Algorithms { get; }

    /// <summary>The algorithm that the tables' marks and tests refer to.</summary>
    public string Reference { get; }

    /// <summary>Each problem at each dimension, by dimension and then by name.</summary>
    public IReadOnlyList<ProblemResults> Problems { get; }

    public MeanRanking Overall { get; }

    /// <summary>A ranking for each dimension, if there are several. Problems of one size are left out.</summary>
    public IReadOnlyList<MeanRanking> ByDimension { get; }

    /// <summary>A ranking for each function class that is not the whole study.</summary>
    public IReadOnlyList<MeanRanking> ByClass { get; }

    public Verdict Verdict { get; }

    /// <summary>Reasons to doubt the result, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private static IEnumerable<ProblemResults> ByProblem(ResultSet results, AnalysisOptions options)
    {
        var runs = results.Runs.ToLookup(run => (run.Key.Series.Problem, run.Key.Series.Dim));
        var planned =
            results.PlannedRuns.ToLookup(series => (series.Key.Problem, series.Key.Dim), series => series.Value);
        var keys = runs.Select(group => group.Key).Union(planned.Select(group => group.Key));
        foreach (var key in keys)
        {
            var plannedRuns = planned[key].DefaultIfEmpty().Max();
            yield return new ProblemResults(key.Problem, key.Dim, [.. runs[key]], plannedRuns, options);
        }
    }

    private List<MeanRanking> RankGroups(Func<ProblemResults, IEnumerable<string>> titles) =>
    [
        .. from problem in Problems
           from title in titles(problem).Distinct()
           group problem by title into members
           where members.Count() < Problems.Count
           select new MeanRanking(members.Key, [.. members], Reference, Options.Alpha),
    ];
}
