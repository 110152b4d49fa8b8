using Heterosis.Lab.Reports.Analysis;
using Heterosis.Lab.Statistics;
using Heterosis.Lab.Text;
using Heterosis.Text;

namespace Heterosis.Lab.Reports.Tables;

/// <summary>Builds the tables of the algorithms' results on each problem.</summary>
internal static class ResultTables
{
    public static Table Medians(StudyAnalysis study, IReadOnlyList<ProblemResults> problems) =>
        ByProblem(study, problems, "Median", MedianCell);

    public static Table Means(StudyAnalysis study, IReadOnlyList<ProblemResults> problems) =>
        ByProblem(study, problems, "Mean ± standard deviation of the", MeanCell);

    /// <summary>Every algorithm's descriptive statistics on one problem.</summary>
    public static Table Details(StudyAnalysis study, ProblemResults problem) => new(
        "",
        ["Algorithm", "Runs", "Best", "Median", "Worst", "Mean", "Std. dev.", "MAD", "Success", "Evals to target"],
        [.. study.Algorithms.Where(problem.Samples.ContainsKey).Select(name =>
            new Row([name, .. DetailCells(problem, problem.Samples[name])]))]);

    private static Table ByProblem(
        StudyAnalysis study,
        IReadOnlyList<ProblemResults> problems,
        string statistic,
        Func<ProblemResults, RunSample, Cell> describe)
    {
        Cell Result(ProblemResults problem, string name)
        {
            if (!problem.Samples.TryGetValue(name, out var sample)) return "missing";
            var cell = describe(problem, sample);
            var counted = LacksFeasibleRuns(problem, sample) ? $" ({sample.Feasible.Count})" : "";
            return cell with { Text = cell.Text + counted, Mark = Mark(problem.Compare(name, study.Reference)) };
        }

        var rows = problems.Select(problem => new Row(
        [
            problem.Measure.Sign < 0 ? $"{problem.Name} (max)" : problem.Name,
            .. study.Algorithms.Select(name => Result(problem, name)),
        ]));
        return new Table(
            Caption(study, problems, statistic),
            ["Problem", .. study.Algorithms],
            [.. rows, .. study.Algorithms.Count > 1 ? Totals(study, problems) : []]);
    }

    private static string Caption(StudyAnalysis study, IReadOnlyList<ProblemResults> problems, string statistic)
    {
        var measures = Phrase.List(problems.Select(problem => problem.Measure.IsError ? "error" : "value").Distinct());
        var dim = problems[0].GroupDim;
        var caption = $"{statistic} {measures}{(dim > 0 ? $" at D = {dim}" : "")}.";
        if (study.Algorithms.Count > 1)
        {
            caption += $" The best is bold. + is significantly better than {study.Reference}, − significantly " +
                $"worse, ≈ neither (Wilcoxon's rank-sum test, α = {Numbers.Write(study.Options.Alpha)}).";
        }

        if (problems.Any(problem => problem.Samples.Values.Any(sample => LacksFeasibleRuns(problem, sample))))
            caption += " Where runs are missing or infeasible, the number of feasible runs is in brackets.";
        return caption;
    }

    private static IEnumerable<Row> Totals(StudyAnalysis study, IReadOnlyList<ProblemResults> problems)
    {
        Cell Count(IEnumerable<ProblemResults> group, string name)
        {
            if (name == study.Reference) return "";

            var outcomes = group.Select(problem => problem.Compare(name, study.Reference)).OfType<ComparisonOutcome>();
            return WinTieLoss.Of(outcomes).ToString();
        }

        Row Total(string title, IEnumerable<ProblemResults> group) =>
            new([title, .. study.Algorithms.Select(name => Count(group, name))], IsTotal: true);

        var classes =
            from problem in problems
            from name in problem.Classes
            group problem by name into members
            where members.Count() < problems.Count
            select Total($"{RankTables.Marks} {members.Key}", members);
        return classes.Append(Total(RankTables.Marks, problems));
    }

    private static Cell MedianCell(ProblemResults problem, RunSample sample) => new(
        Show(problem, sample.Median),
        Bold: sample.Median.IsFeasible && sample.Median == problem.Samples.Values.Min(other => other.Median));

    private static Cell MeanCell(ProblemResults problem, RunSample sample)
    {
        // A mean that leaves out infeasible runs cannot be the best.
        double? Cost(RunSample one) =>
            one.Feasible.Count == one.Runs.Count ? problem.Measure.Sign * one.Summary!.Mean : null;

        if (sample.Summary is not { } summary) return Show(problem, sample.Median);

        var isBest = Cost(sample) is { } cost && cost == problem.Samples.Values.Min(Cost);
        return new Cell($"{Show(problem, summary.Mean)} ± {Phrase.Scientific(summary.Deviation)}", Bold: isBest);
    }

    private static string[] DetailCells(ProblemResults problem, RunSample sample) =>
    [
        $"{sample.Runs.Count}",
        Show(problem, sample.Scores[0]),
        Show(problem, sample.Median),
        Show(problem, sample.Scores[^1]),
        Show(problem, sample.Summary?.Mean ?? double.NaN),
        Phrase.Scientific(sample.Summary?.Deviation ?? double.NaN),
        Phrase.Scientific(sample.Summary?.Mad ?? double.NaN),
        sample.Success is { } success ? Phrase.Percent(success.Rate) : "–",
        sample.Success?.MeanEvaluations is { } mean ? Numbers.Count((long)Math.Round(mean)) : "–",
    ];

    private static bool LacksFeasibleRuns(ProblemResults problem, RunSample sample) =>
        sample.Feasible.Count < problem.ExpectedRuns;

    private static string Show(ProblemResults problem, RunScore score)
    {
        if (score.IsFeasible) return Show(problem, problem.Measure.Sign * score.Cost);
        return score == RunScore.Failure ? "failed" : "infeasible";
    }

    // Values share their leading digits with the optimum, so they need more than errors do.
    private static string Show(ProblemResults problem, double number) =>
        Phrase.Scientific(number, digits: problem.Measure.IsError ? 3 : 6);

    private static string Mark(ComparisonOutcome? outcome) => outcome switch
    {
        ComparisonOutcome.Win => "+",
        ComparisonOutcome.Tie => "≈",
        ComparisonOutcome.Loss => "−",
        _ => "",
    };
}
