using Heterosis.Lab.Reports.Analysis;
using Heterosis.Lab.Text;
using Heterosis.Text;

namespace Heterosis.Lab.Reports.Tables;

/// <summary>Builds the tables of the shares of feasible and of solved runs on a constrained suite.</summary>
internal static class RateTables
{
    /// <summary>A row for each algorithm; null if the study has no runs on a constrained problem.</summary>
    public static Table? Overall(StudyAnalysis study)
    {
        var rows = (
            from name in study.Algorithms
            let rates = ConstrainedRates.Of(name, study.Problems)
            where rates is not null
            select new Row([name, Numbers.Count(rates.Runs), Percent(rates.Feasible), Percent(rates.Solved)])).ToList();
        return rows.Count > 0 ? new Table(Caption(study), ["Algorithm", "Runs", "Feasible", "Solved"], rows) : null;
    }

    /// <summary>A row for each constrained problem.</summary>
    public static Table ByProblem(StudyAnalysis study)
    {
        static Cell Both(ConstrainedRates? rates) =>
            rates is null ? "missing" : $"{Percent(rates.Feasible)} / {Percent(rates.Solved)}";

        var rows =
            from problem in study.Problems
            where problem.IsConstrained
            let cells = study.Algorithms.Select(name => Both(ConstrainedRates.Of(name, problem)))
            select new Row([problem.Name, .. cells]);
        return new Table("The share of feasible runs / of solved runs.", ["Problem", .. study.Algorithms], [.. rows]);
    }

    private static string Caption(StudyAnalysis study)
    {
        var problems = study.Problems.Where(problem => problem.IsConstrained).ToList();
        var caption = $"Runs on {Phrase.Count(problems.Count, "constrained problem")}.";
        if (problems.Max(problem => problem.Measure.SolvedError) is { } error)
            caption += $" A solved run is feasible, and within {Numbers.Write(error)} of the best known value.";

        var unknown = problems.Where(problem => problem.Measure.SolvedError is null).Select(one => one.Name).ToList();
        if (unknown.Count > 0) caption += $" That share leaves out {Phrase.List(unknown)}, with no known solution.";
        return caption;
    }

    private static string Percent(double? share) => share is { } known ? Phrase.Percent(known) : "–";
}
