using Heterosis.Lab.Reports.Analysis;
using Heterosis.Lab.Reports.Charts;
using Heterosis.Lab.Reports.Tables;
using Heterosis.Lab.Runs;
using Heterosis.Lab.Statistics;
using Heterosis.Lab.Text;
using Heterosis.Text;

namespace Heterosis.Lab.Reports.Pages;

/// <summary>The report of a study: the answer first, then the evidence from the general to the particular.</summary>
internal sealed class StudyPage
{
    private readonly StudyAnalysis _study;
    private readonly Dictionary<string, SeriesStyle> _styles;
    private readonly List<IGrouping<int, ProblemResults>> _dimensions;

    private StudyPage(StudyAnalysis study)
    {
        _study = study;
        _styles = study.Algorithms.Index().ToDictionary(one => one.Item, one => new SeriesStyle(one.Index));
        _dimensions = [.. study.Problems.GroupBy(problem => problem.GroupDim)];
    }

    public static Page Of(StudyAnalysis study) =>
        new($"Heterosis report: {Phrase.List(study.Results.Sources)}", new StudyPage(study).Body());

    private Html Body()
    {
        (string Title, Html? Content)[] sections =
        [
            ("Ranking", Ranking()),
            ("Constraints", Rates()),
            ("Targets", Targets()),
            ("Problems", new ProblemCards(_study, _styles).Draw()),
            ("Tables", Tables()),
            ("Setup", Setup()),
        ];
        var present = sections.Where(section => section.Content is not null).ToList();
        return Html.Of($"""
            <h1>{_study.Verdict.Sentence}</h1>
            {Facts()}
            {Page.Remarks("warnings", _study.Warnings)}{Page.Remarks("notes", _study.Results.Notes)}
            <nav>{present.Select(section => Html.Of($"<a href=\"#{section.Title}\">{section.Title}</a>"))}</nav>
            {present.Select(section => Section(section.Title, section.Content!))}
            """);
    }

    private static Html Section(string title, Html content) =>
        Html.Of($"<section id=\"{title}\"><h2>{title}</h2>{content}</section>\n");

    private Html Facts()
    {
        var dims = _study.Problems.Select(problem => problem.Dim).Where(dim => dim > 0).Distinct().Order().ToList();
        return Page.Facts(
            Phrase.Count(_styles.Count, "algorithm"),
            Phrase.Count(_study.Problems.DistinctBy(problem => problem.Name).Count(), "function"),
            dims.Count > 0 ? $"D = {Phrase.List(dims.Select(dim => $"{dim}"), most: 8)}" : null,
            Phrase.Count(_study.Results.Runs.Count, "run"),
            _study.Results.Sources.Count > 0 ? Phrase.List(_study.Results.Sources) : null);
    }

    private Html? Ranking() => _study.Overall.Ranks.Count < 2
        ? null
        : Html.Of($"{Diagram(_study.Overall, "")}{Page.TableWithSources(RankTables.Ranking(_study))}");

    private Html Diagram(MeanRanking ranking, string heading)
    {
        if (ranking.Friedman is not { Candidates: > 1, Blocks: > 1 } friedman) return Html.Empty;

        return Page.Figure(
            CriticalDifferenceDiagram.Draw(ranking, _styles),
            $"{heading}Mean ranks on {Phrase.Count(friedman.Blocks, "problem")}; lower is better. " +
            DescribeTest(ranking.Lead!, friedman));
    }

    private static string DescribeTest(LeadTest lead, Friedman friedman)
    {
        if (lead.Kind == LeadTestKind.TooFewProblems)
            return "These are too few problems for a significant difference, so the bar joins all algorithms.";
        if (double.IsNaN(friedman.P)) return "All medians are tied.";

        var alpha = $"α = {Numbers.Write(lead.Alpha)}";
        var omnibus = $"Friedman's test: χ² = {Phrase.Rank(friedman.Statistic)}, df = {friedman.DegreesOfFreedom}, " +
            $"p = {Phrase.P(friedman.P)}.";
        if (lead.Kind == LeadTestKind.FriedmanNotSignificant)
            return $"{omnibus} That is not significant at {alpha}, so the bar joins all algorithms.";

        var finding = lead.Behind.Count == lead.HolmP.Count
            ? "All of them are significantly behind it, so no bar joins them to it."
            : "The bar joins it to those that are not significantly behind it.";
        return $"{omnibus} Holm's post-hoc test compares the leader, {lead.Leader}, with the others at {alpha}. " +
            $"{finding} The other pairs are not tested.";
    }

    private Html? Rates()
    {
        if (RateTables.Overall(_study) is not { } overall) return null;
        var byProblem = Page.TableWithSources(RateTables.ByProblem(_study), columns: 6);
        return Html.Of($"{Page.TableWithSources(overall)}{Page.Collapsed("By problem", byProblem)}");
    }

    private Html? Targets()
    {
        var figures = _dimensions.Select(group => Ecdf(group.Key, [.. group])).OfType<Html>().ToList();
        return figures.Count > 0 ? Html.Join(figures) : null;
    }

    private Html? Ecdf(int dim, List<ProblemResults> problems)
    {
        if (RuntimeEcdf.Of(problems) is not { } ecdf) return null;

        var kinds = problems.Select(problem => problem.Measure.IsError).Distinct().Select(isError => isError
            ? "errors from 100 down to 1e-8"
            : "values that approach the best result found, where the optimum is unknown");
        var caption = dim > 0 ? $"{Phrase.Dimension(dim)}. " : "";
        caption += "The empirical cumulative distribution (ECDF) of run times: the share of targets reached, over " +
            $"all runs on {Phrase.Count(ecdf.Problems, "problem")}; higher is better. Each problem has " +
            $"{RuntimeEcdf.TargetCount} log-spaced targets: {string.Join(", or ", kinds)}.";
        var untraced = _study.Algorithms.Except(ecdf.Shares.Keys).ToList();
        if (untraced.Count > 0) caption += $" There are no traces of {Phrase.List(untraced)}.";
        return Page.Figure(EcdfChart.Draw(ecdf, _styles), caption);
    }

    private Html Tables() => Html.Join(
    [
        OtherTests(),
        Groups(_study.ByDimension, "dimension"),
        Groups(_study.ByClass, "function class"),
        .. _dimensions.Select(group => Results(group.Key, [.. group])),
    ]);

    private Html OtherTests() => _study.Overall.Ranks.Count < 2
        ? Html.Empty
        : Html.Of($"<h3>Other tests</h3><div>{Page.TableWithSources(RankTables.OtherTests(_study))}</div>");

    private Html Groups(IReadOnlyList<MeanRanking> groups, string kind)
    {
        if (groups.Count == 0 || _styles.Count < 2) return Html.Empty;
        var diagrams = Html.Join(groups.Select(group => Diagram(group, $"{group.Title}. ")));
        return Html.Of($"""
            <h3>Ranks by {kind}</h3>{Page.TableWithSources(RankTables.Groups(_study, groups, kind), columns: 6)}
            {(diagrams.IsEmpty ? diagrams : Page.Collapsed($"Diagrams by {kind}", diagrams))}
            """);
    }

    private Html Results(int dim, List<ProblemResults> problems) => Html.Of($"""
        <h3>Results{(dim > 0 ? $" at {Phrase.Dimension(dim)}" : "")}</h3>
        {Page.TableWithSources(ResultTables.Medians(_study, problems), columns: 8)}
        {Page.Collapsed("Means and standard deviations", Means(problems))}
        """);

    private Html Means(List<ProblemResults> problems) =>
        Page.TableWithSources(ResultTables.Means(_study, problems), columns: 5);

    private static string? DescribeBudgets(IGrouping<int, ProblemResults> dimension)
    {
        var runs = dimension.SelectMany(problem => problem.Runs);
        var budgets = runs.Select(run => run.Conditions.Budget).OfType<long>().Distinct().Order().ToList();
        if (budgets.Count == 0) return null;

        var list = Phrase.List(budgets.Select(Numbers.Count));
        return dimension.Key > 0 ? $"{list} at {Phrase.Dimension(dimension.Key)}" : list;
    }

    private Html Setup()
    {
        var platforms = _study.Results.Runs.Select(run => run.Platform).OfType<Platform>().Distinct()
            .Select(platform => $"Heterosis {platform.Version} on {platform.Processor}").ToList();
        var budgets = _dimensions.Select(DescribeBudgets).OfType<string>().ToList();
        var hasErrors = _study.Problems.Any(problem => problem.Measure.IsError);
        string?[] sentences =
        [
            "A problem is one function at one dimension.",
            "Algorithms are ranked on each by their median result, and ties share a rank.",
            hasErrors ? $"Errors below {Numbers.Write(_study.Options.Floor)} count as 0." : null,
            budgets.Count > 0 ? $"Evaluations per run: {string.Join("; ", budgets)}." : null,
            platforms.Count > 0 ? $"Run with {Phrase.List(platforms)}." : null,
        ];
        var recipes = _study.Algorithms.Where(_study.Results.Recipes.ContainsKey).Select(Recipe);
        return Html.Of($"<p>{string.Join(' ', sentences.OfType<string>())}</p>{recipes}");
    }

    private Html Recipe(string algorithm) =>
        Page.Collapsed($"Recipe of {algorithm}", Html.Of($"<pre>{_study.Results.Recipes[algorithm]}</pre>"));
}
