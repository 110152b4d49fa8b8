using Heterosis.Lab.Runs;
using Heterosis.Lab.Text;
using Heterosis.Text;

namespace Heterosis.Lab.Reports.Analysis;

/// <summary>Finds reasons to doubt a study's results. Each warning says what was seen and what to change.</summary>
internal static class StudyWarnings
{
    private const int EnoughRuns = 10;

    // An optimiser that counts whole generations misses its budget by a little.
    private const double LargestBudgetRatio = 1.02;

    private static readonly Func<StudyAnalysis, string?>[] Checks =
    [
        UnrankedProblems, MissingRuns, FewRuns, UnequalBudgets, StopsAtTarget, InfeasibleRuns, NegativeErrors,
        BetterThanKnown, NamesDifferingInCase, MixedVersions, MixedProcessors,
    ];

    public static IEnumerable<string> About(StudyAnalysis study) =>
        Checks.Select(check => check(study)).OfType<string>();

    private static string? UnrankedProblems(StudyAnalysis study)
    {
        var unranked = study.Problems.Except(study.Overall.Problems).ToList();
        if (unranked.Count == 0) return null;

        return $"The overall ranking leaves out {unranked.Count} of {Phrase.Count(study.Problems.Count, "problem")}, " +
            $"on which some algorithm has no runs: {Titles(unranked)}.";
    }

    private static string? MissingRuns(StudyAnalysis study)
    {
        static int Missing(ProblemResults problem, string algorithm) =>
            problem.ExpectedRuns - (problem.Samples.GetValueOrDefault(algorithm)?.Runs.Count ?? 0);

        if (CountsByAlgorithm(study, Missing) is not { } counts) return null;
        return $"Runs are missing, against the plan or the other algorithms: {counts}. Only existing runs are ranked.";
    }

    private static string? FewRuns(StudyAnalysis study)
    {
        static int Fewest(ProblemResults problem) => problem.Samples.Values.Min(sample => sample.Runs.Count);

        var affected = study.Problems.Where(one => one.Samples.Count > 0 && Fewest(one) < EnoughRuns).ToList();
        if (affected.Count == 0) return null;

        return $"Too few runs: on {Phrase.Count(affected.Count, "problem")} an algorithm has fewer than " +
            $"{EnoughRuns}, and as few as {affected.Min(Fewest)}. " +
            "Real differences may not show; papers use 25 or more.";
    }

    private static string? UnequalBudgets(StudyAnalysis study)
    {
        static List<long> KnownBudgets(ProblemResults problem)
        {
            var stated = problem.Runs.Select(run => run.Conditions.Budget);
            return [.. problem.Samples.Values.Select(BudgetOf).Concat(stated).OfType<long>()];
        }

        static bool AreUnequal(List<long> budgets) =>
            budgets.Count > 0 && budgets.Max() > LargestBudgetRatio * budgets.Min();

        var affected = study.Problems.Where(problem => AreUnequal(KnownBudgets(problem))).ToList();
        if (affected is not [var first, ..]) return null;

        var budgets = KnownBudgets(first);
        var favoured = first.Samples.MaxBy(sample => BudgetOf(sample.Value)).Key;
        return $"Unequal budgets on {Phrase.Count(affected.Count, "problem")}: on {first.Title}, {favoured} had " +
            $"{Numbers.Count(budgets.Max())} evaluations and other runs {Numbers.Count(budgets.Min())}. " +
            "The comparison is fair only with equal budgets.";
    }

    // Without a stated budget, the longest run stands in for it, unless every run may have stopped on success.
    private static long? BudgetOf(RunSample sample)
    {
        if (sample.Runs.Max(run => run.Conditions.Budget) is { } stated) return stated;
        return sample.Success is { Rate: 1 } ? null : sample.Runs.Max(run => run.Evaluations);
    }

    private static string? StopsAtTarget(StudyAnalysis study)
    {
        // Runs that stop with an error below the floor all count as 0, so chance does not order them.
        static bool StoppedAboveFloor(RunResult run, PerformanceMeasure measure) =>
            run.EvaluationsToTarget is not null && !(measure.IsError && measure.ScoreOf(run).Cost == 0);

        var affected = study.Problems.Count(one => one.Runs.Any(run => StoppedAboveFloor(run, one.Measure)));
        if (affected == 0) return null;

        return $"On {Phrase.Count(affected, "problem")} runs stopped at a target, and how far they passed it " +
            "is chance. Compare those by success rate and evaluations to the target.";
    }

    private static string? InfeasibleRuns(StudyAnalysis study)
    {
        static int Infeasible(ProblemResults problem, string algorithm) =>
            problem.Samples.GetValueOrDefault(algorithm)?.Scores.Count(score => !score.IsFeasible) ?? 0;

        if (CountsByAlgorithm(study, Infeasible) is not { } counts) return null;
        return $"Some runs found no feasible point or no usable value: {counts}. They rank below every feasible run.";
    }

    private static string? NegativeErrors(StudyAnalysis study)
    {
        var affected = study.Problems.Where(one => !one.IsConstrained && HasNegativeError(one)).ToList();
        if (affected.Count == 0) return null;
        return $"Negative errors were counted as 0 on {Titles(affected)}. If they are values, name the column 'value'.";
    }

    private static string? BetterThanKnown(StudyAnalysis study)
    {
        var affected = study.Problems.Where(one => one.IsConstrained && HasNegativeError(one)).ToList();
        if (affected.Count == 0) return null;
        return $"Feasible runs are below the published best value on {Titles(affected)}. Their errors count as 0.";
    }

    private static bool HasNegativeError(ProblemResults problem) =>
        problem.Measure.IsError && problem.Runs.Any(run => run is { Error: < -1e-6, Violation: 0 });

    private static string? NamesDifferingInCase(StudyAnalysis study)
    {
        static IEnumerable<string>? FirstClash(IEnumerable<string> names) => names.Distinct()
            .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(spellings => spellings.Count() > 1);

        var clash = FirstClash(study.Algorithms) ?? FirstClash(study.Problems.Select(problem => problem.Name));
        if (clash is null) return null;
        return $"{Phrase.List(clash)} differ only in letter case and were kept apart. " +
            "Spell them alike if they are one.";
    }

    private static string? MixedVersions(StudyAnalysis study)
    {
        var versions = Platforms(study).Select(platform => platform.Version).Distinct().ToList();
        if (versions.Count < 2) return null;
        return $"The runs come from Heterosis {Phrase.List(versions)}, whose algorithms may differ.";
    }

    private static string? MixedProcessors(StudyAnalysis study)
    {
        var kinds = Platforms(study).Select(platform => platform.Processor).Distinct().ToList();
        if (kinds.Count < 2) return null;
        return $"The runs come from several kinds of processor: {Phrase.List(kinds)}. Each repeats only on its own.";
    }

    private static IEnumerable<Platform> Platforms(StudyAnalysis study) =>
        study.Results.Runs.Select(run => run.Platform).OfType<Platform>();

    // Such as "3 of de and 1 of pso"; null if all counts are 0.
    private static string? CountsByAlgorithm(StudyAnalysis study, Func<ProblemResults, string, int> count)
    {
        var counts = new List<string>();
        foreach (var algorithm in study.Algorithms)
        {
            var total = study.Problems.Sum(problem => (long)count(problem, algorithm));
            if (total > 0) counts.Add($"{Numbers.Count(total)} of {algorithm}");
        }

        return counts.Count > 0 ? Phrase.List(counts, most: 8) : null;
    }

    private static string Titles(IEnumerable<ProblemResults> problems) =>
        Phrase.List(problems.Select(problem => problem.Title));
}
