using Heterosis.Lab.Runs;
using Heterosis.Lab.Statistics;

namespace Heterosis.Lab.Reports.Analysis;

/// <summary>One algorithm's runs on one problem, with their statistics. There is at least one run.</summary>
internal sealed class RunSample
{
    public RunSample(IReadOnlyList<RunResult> runs, PerformanceMeasure measure)
    {
        Runs = runs;
        Scores = [.. runs.Select(measure.ScoreOf).Order()];
        Median = RunScore.MedianOf(Scores);
        Feasible = [.. Scores.Where(score => score.IsFeasible).Select(score => measure.Sign * score.Cost)];
        Summary = Feasible.Count > 0 ? SummaryStatistics.Of(Feasible) : null;
        HasTraces = runs.Any(run => !run.Trace.IsEmpty)
            && runs.All(run => !run.Trace.IsEmpty || !measure.ScoreOf(run).IsFeasible);
        if (measure.IsError || runs.Any(run => run.Conditions.Target is not null))
            Success = SuccessStatistics.Of([.. runs.Select(run => RunningTime(run, measure))]);
    }

    public IReadOnlyList<RunResult> Runs { get; }

    /// <summary>Every run's score, best first.</summary>
    public IReadOnlyList<RunScore> Scores { get; }

    public RunScore Median { get; }

    /// <summary>The feasible runs' errors or values, best first.</summary>
    public IReadOnlyList<double> Feasible { get; }

    /// <summary>The statistics of the feasible runs; null if there are none.</summary>
    public SummaryStatistics? Summary { get; }

    /// <summary>How the runs reach the target, or without one solve the problem; null if neither is defined.</summary>
    public SuccessStatistics? Success { get; }

    /// <summary>Whether there are traces, and no feasible run lacks one.</summary>
    public bool HasTraces { get; }

    /// <summary>The evaluations that a curve of these runs spans: the largest budget, or the longest run.</summary>
    public long Horizon => Runs.Max(run => Math.Max(run.Conditions.Budget ?? 1, run.Length));

    private static (bool Reached, long? Evaluations) RunningTime(RunResult run, PerformanceMeasure measure)
    {
        if (run.EvaluationsToTarget is { } evaluations) return (true, evaluations);

        var target = measure.Sign * (run.Conditions.Target ?? measure.SolvedError ?? 0);
        var score = measure.ScoreOf(run);
        if (!score.IsFeasible || score.Cost > target) return (false, run.Evaluations);

        // The trace gives the first hitting time to within one checkpoint.
        var improvements = run.Trace.Points.Select(point => point.Evaluation).ToList();
        foreach (var (evaluation, cost) in improvements.Zip(measure.CostsAt(run, improvements)))
        {
            if (cost <= target) return (true, evaluation);
        }

        return (true, null);
    }
}
