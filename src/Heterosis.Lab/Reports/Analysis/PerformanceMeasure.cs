using Heterosis.Lab.Runs;
using Heterosis.Lab.Statistics;
using Heterosis.Suites;

namespace Heterosis.Lab.Reports.Analysis;

/// <summary>What the runs on one problem are compared by: the error where all have one, else the value.</summary>
/// <param name="IsError">Whether it is the error.</param>
/// <param name="Maximize">Whether the problem's higher values are better.</param>
/// <param name="Floor">Smaller errors count as 0.</param>
/// <param name="Optimum">Gives an error to runs that have only a value, if the suite or another run tells it.</param>
internal sealed record PerformanceMeasure(bool IsError, bool Maximize, double Floor, double? Optimum = null)
{
    public string Name => this switch
    {
        { IsError: true } => "error",
        { Maximize: true } => "value (higher is better)",
        _ => "value",
    };

    /// <summary>Turns a cost, which is always better when lower, into the number shown, and back.</summary>
    public double Sign => Maximize && !IsError ? -1 : 1;

    /// <summary>The error up to which a feasible run has solved the problem, if its suite defines that.</summary>
    public double? SolvedError { get; init; }

    /// <param name="runs">The runs on the problem.</param>
    /// <param name="floor">Smaller errors count as 0.</param>
    /// <param name="benchmark">What the catalogue says of the problem, if it is a benchmark.</param>
    public static PerformanceMeasure Of(IReadOnlyList<RunResult> runs, double floor, ProblemInfo? benchmark = null)
    {
        // Infeasible runs have no error, so the runs alone may not tell the best known value.
        if (benchmark is { BestKnownValue: { } best, SolvedError: var solvedError })
            return new PerformanceMeasure(IsError: true, Maximize: false, floor, best) { SolvedError = solvedError };

        var maximize = runs.Any(run => run.Conditions.Maximize);
        var found = runs.Where(run => double.IsFinite(run.Error ?? run.Value ?? double.NaN)).ToList();
        if (found.All(run => run.Error is not null) && runs.Any(run => run.Error is not null))
            return new PerformanceMeasure(IsError: true, maximize, floor);
        if (found.All(run => run.Value is not null)) return new PerformanceMeasure(IsError: false, maximize, floor);

        // The run nearest to the optimum gives it most exactly.
        var withBoth = found.Where(run => run is { Value: not null, Error: not null });
        if (withBoth.MinBy(run => Math.Abs(run.Error!.Value)) is not { } nearest)
        {
            throw new InputException(
                $"The results of {found.First(run => run.Value is null).Key.Series} are errors, but those of " +
                $"'{found.First(run => run.Error is null).Key.Series.Algorithm}' are values. Use the same column.");
        }

        var optimum = maximize ? nearest.Value + nearest.Error : nearest.Value - nearest.Error;
        return new PerformanceMeasure(IsError: true, maximize, floor, optimum);
    }

    public RunScore ScoreOf(RunResult run)
    {
        var cost = IsError ? Floored(run.Error ?? FromOptimum(run.Value)) : Sign * run.Value;
        if (cost is null or double.NaN or double.PositiveInfinity) return RunScore.Failure;
        return new RunScore(run.Violation, cost.Value);
    }

    /// <summary>Whether a run is feasible and within <see cref="SolvedError"/>; null if there is none.</summary>
    public bool? IsSolved(RunScore score) => SolvedError is { } error ? score.IsFeasible && score.Cost <= error : null;

    /// <summary>A run's cost after each of these ascending counts; infinite before its first feasible point.</summary>
    public IEnumerable<double> CostsAt(RunResult run, IEnumerable<long> evaluations) =>
        run.Trace.At(evaluations).Select(best => CostOf(run, best) ?? double.PositiveInfinity);

    private double? CostOf(RunResult run, double? best)
    {
        if (best is not { } value) return null;
        return IsError ? Floored(run.ErrorOf(value) ?? FromOptimum(value)) : Sign * value;
    }

    private double? FromOptimum(double? value) => Maximize ? Optimum - value : value - Optimum;

    private double? Floored(double? error) => error is { } known ? SuccessStatistics.Floored(known, Floor) : null;
}
