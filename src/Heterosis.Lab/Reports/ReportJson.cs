using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Heterosis.Lab.Reports.Analysis;

namespace Heterosis.Lab.Reports;

/// <summary>Writes a study's analysis as JSON. A number that is undefined or infinite is null.</summary>
internal static class ReportJson
{
    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Format = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static void Write(StudyAnalysis study, TextWriter output) =>
        output.WriteLine(Of(study).ToJsonString(Format));

    /// <summary>The document, for a caller that has more to add.</summary>
    public static JsonObject Of(StudyAnalysis study) => new()
    {
        ["formatVersion"] = FormatVersion,
        ["verdict"] = study.Verdict.Sentence,
        ["leader"] = study.Verdict.Leader,
        ["significant"] = study.Verdict.IsSignificant,
        ["alpha"] = study.Options.Alpha,
        ["runs"] = study.Results.Runs.Count,
        ["rankedProblems"] = study.Overall.Problems.Count,
        ["meanRanks"] = MeanRanks(study.Overall),
        ["friedmanP"] = Number(study.Overall.Friedman?.P),
        ["reference"] = study.Reference,
        ["againstReference"] = Map(
            study.Overall.Ranks.Where(rank => rank.AgainstReference is not null),
            rank => (rank.Algorithm, Describe(rank.AgainstReference!))),
        ["meanRanksByDimension"] = Map(
            study.ByDimension.Where(ranking => ranking.Problems.Count > 0),
            ranking => ($"{ranking.Problems[0].Dim}", MeanRanks(ranking))),
        ["meanRanksByClass"] = Map(study.ByClass, ranking => (ranking.Title, MeanRanks(ranking))),
        ["feasibleRates"] = Map(Rates(study), one => (one.Algorithm, one.Rates.Feasible)),
        ["solvedRates"] = Map(Rates(study), one => (one.Algorithm, one.Rates.Solved)),
        ["warnings"] = new JsonArray([.. study.Warnings.Select(text => JsonValue.Create(text))]),
        ["notes"] = new JsonArray([.. study.Results.Notes.Select(text => JsonValue.Create(text))]),
        ["problems"] = new JsonArray([.. study.Problems.Select(Describe)]),
    };

    private static IEnumerable<(string Algorithm, ConstrainedRates Rates)> Rates(StudyAnalysis study) =>
        from algorithm in study.Algorithms
        let rates = ConstrainedRates.Of(algorithm, study.Problems)
        where rates is not null
        select (algorithm, rates);

    private static JsonObject MeanRanks(MeanRanking ranking) =>
        Map(ranking.Ranks, rank => (rank.Algorithm, rank.MeanRank));

    private static JsonObject Describe(PairwiseComparison comparison) => new()
    {
        ["wins"] = comparison.WinTieLoss.Wins,
        ["ties"] = comparison.WinTieLoss.Ties,
        ["losses"] = comparison.WinTieLoss.Losses,
        ["rPlus"] = comparison.SignedRank.RPlus,
        ["rMinus"] = comparison.SignedRank.RMinus,
        ["signedRankP"] = Number(comparison.SignedRank.P.TwoSided),
        ["holmP"] = comparison.Holm,
        ["hochbergP"] = comparison.Hochberg,
        ["bonferroniDunnP"] = comparison.BonferroniDunn,
    };

    private static JsonObject Describe(ProblemResults problem) => new()
    {
        ["problem"] = problem.Name,
        ["dim"] = problem.Dim > 0 ? problem.Dim : null,
        ["measure"] = problem.Measure.IsError ? "error" : "value",
        ["maximize"] = problem.Measure.Maximize,
        ["results"] = Map(problem.Samples, sample => (sample.Key, Describe(sample.Value, problem.Measure))),
    };

    private static JsonObject Describe(RunSample sample, PerformanceMeasure measure) => new()
    {
        ["runs"] = sample.Runs.Count,
        ["feasible"] = sample.Feasible.Count,
        ["solved"] = measure.SolvedError is null ? null : sample.Scores.Count(score => measure.IsSolved(score) is true),
        ["best"] = Number(sample.Summary is null ? null : sample.Feasible[0]),
        ["median"] = Number(sample.Median.IsFeasible ? measure.Sign * sample.Median.Cost : null),
        ["worst"] = Number(sample.Summary is null ? null : sample.Feasible[^1]),
        ["mean"] = Number(sample.Summary?.Mean),
        ["deviation"] = Number(sample.Summary?.Deviation),
        ["mad"] = Number(sample.Summary?.Mad),
        ["successRate"] = sample.Success?.Rate,
        ["evaluationsToTarget"] = sample.Success?.MeanEvaluations,
        ["expectedEvaluations"] = sample.Success?.ExpectedRunningTime,
    };

    private static JsonObject Map<T>(IEnumerable<T> items, Func<T, (string Name, JsonNode? Value)> entry) =>
        new(items.Select(entry).Select(pair => KeyValuePair.Create(pair.Name, pair.Value)));

    private static double? Number(double? number) => number is { } known && double.IsFinite(known) ? known : null;
}
