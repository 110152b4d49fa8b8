using Heterosis.Lab.Reports.Analysis;
using Heterosis.Lab.Statistics;
using Heterosis.Text;

namespace Heterosis.Lab.Reports.Tables;

/// <summary>The tables of the results on each problem.</summary>
internal static class ResultTables
{
    public static Table Medians(StudyAnalysis study, IReadOnlyList<Contest> contests) =>
        ByProblem(study, contests, "Median", MedianCell);

    public static Table Means(StudyAnalysis study, IReadOnlyList<Contest> contests) =>
        ByProblem(study, contests, "Mean ± standard deviation of the", MeanCell);

    /// <summary>All the summaries of one problem.</summary>
    public static Table Details(StudyAnalysis study, Contest contest) => new(
        "",
        ["Algorithm", "Runs", "Best", "Median", "Worst", "Mean", "Deviation", "MAD", "Success", "Evals to target"],
        [.. study.Algorithms.Where(contest.Samples.ContainsKey).Select(name =>
            new Row([name, .. DetailCells(contest, contest.Samples[name])]))]);

    private static Table ByProblem(
        StudyAnalysis study, IReadOnlyList<Contest> contests, string statistic, Func<Contest, Sample, Cell> describe)
    {
        Cell Result(Contest contest, string name)
        {
            if (!contest.Samples.TryGetValue(name, out var sample)) return "missing";
            var cell = describe(contest, sample);
            var counted = IsShort(contest, sample) ? $" ({sample.Feasible.Count})" : "";
            return cell with { Text = cell.Text + counted, Mark = Mark(contest.Judge(name, study.Reference)) };
        }

        var rows = contests.Select(contest => new Row(
        [
            contest.Measure.Sign < 0 ? $"{contest.Problem} (max)" : contest.Problem,
            .. study.Algorithms.Select(name => Result(contest, name)),
        ]));
        return new Table(
            Caption(study, contests, statistic),
            ["Problem", .. study.Algorithms],
            [.. rows, .. study.Algorithms.Count > 1 ? Totals(study, contests) : []]);
    }

    private static string Caption(StudyAnalysis study, IReadOnlyList<Contest> contests, string statistic)
    {
        var measures = Phrase.List(contests.Select(contest => contest.Measure.IsError ? "error" : "value").Distinct());
        var caption = $"{statistic} {measures}{(contests[0].Dim > 0 ? $" at D = {contests[0].Dim}" : "")}.";
        if (study.Algorithms.Count > 1)
        {
            caption += $" The best is bold. + is significantly better than {study.Reference}, − significantly " +
                $"worse, ≈ neither (rank-sum test, α = {Numbers.Write(study.Options.Alpha)}).";
        }

        if (contests.Any(contest => contest.Samples.Values.Any(sample => IsShort(contest, sample))))
            caption += " Where runs are missing or infeasible, the number of feasible runs is in brackets.";
        return caption;
    }

    private static IEnumerable<Row> Totals(StudyAnalysis study, IReadOnlyList<Contest> contests)
    {
        Cell Count(IEnumerable<Contest> group, string name) => name == study.Reference
            ? ""
            : Tally.Of(group.Select(contest => contest.Judge(name, study.Reference)).OfType<Outcome>()).ToString();

        Row Total(string title, IEnumerable<Contest> group) =>
            new([title, .. study.Algorithms.Select(name => Count(group, name))], IsTotal: true);

        var classes =
            from contest in contests
            from name in contest.Classes
            group contest by name into members
            where members.Count() < contests.Count
            select Total($"{RankTables.Marks} {members.Key}", members);
        return classes.Append(Total(RankTables.Marks, contests));
    }

    private static Cell MedianCell(Contest contest, Sample sample) => new(
        Show(contest, sample.Median),
        Bold: sample.Median.IsFeasible && sample.Median == contest.Samples.Values.Min(other => other.Median));

    private static Cell MeanCell(Contest contest, Sample sample)
    {
        // A mean that leaves out infeasible runs cannot be the best.
        double? Cost(Sample one) =>
            one.Feasible.Count == one.Runs.Count ? contest.Measure.Sign * one.Summary!.Mean : null;

        return sample.Summary is not { } summary ? Show(contest, sample.Median) : new Cell(
            $"{Show(contest, summary.Mean)} ± {Phrase.Scientific(summary.Deviation)}",
            Bold: Cost(sample) is { } cost && cost == contest.Samples.Values.Min(Cost));
    }

    private static string[] DetailCells(Contest contest, Sample sample) =>
    [
        $"{sample.Runs.Count}",
        Show(contest, sample.Scores[0]),
        Show(contest, sample.Median),
        Show(contest, sample.Scores[^1]),
        Show(contest, sample.Summary?.Mean ?? double.NaN),
        Phrase.Scientific(sample.Summary?.Deviation ?? double.NaN),
        Phrase.Scientific(sample.Summary?.Mad ?? double.NaN),
        sample.Success is { } success ? Phrase.Percent(success.Rate) : "–",
        sample.Success?.MeanEvaluations is { } mean ? Numbers.Count((long)Math.Round(mean)) : "–",
    ];

    private static bool IsShort(Contest contest, Sample sample) => sample.Feasible.Count < contest.ExpectedRuns;

    private static string Show(Contest contest, Score score) =>
        score.IsFeasible ? Show(contest, contest.Measure.Sign * score.Cost)
        : score == Score.Failure ? "failed"
        : "infeasible";

    // Values share their leading digits with the optimum, so they need more than errors do.
    private static string Show(Contest contest, double figure) =>
        Phrase.Scientific(figure, digits: contest.Measure.IsError ? 3 : 6);

    private static string Mark(Outcome? outcome) =>
        outcome switch { Outcome.Win => "+", Outcome.Tie => "≈", Outcome.Loss => "−", _ => "" };
}
