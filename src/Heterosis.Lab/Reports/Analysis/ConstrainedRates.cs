namespace Heterosis.Lab.Reports.Analysis;

/// <summary>The feasible rate and the solved rate of runs on the problems of a constrained suite.</summary>
/// <param name="Runs">The number of runs.</param>
/// <param name="Feasible">The share of them that found a feasible point.</param>
/// <param name="Solved">
/// The share that is feasible and close enough to the best known value. Problems without one are left out, and it is
/// null if that leaves none.
/// </param>
internal sealed record ConstrainedRates(int Runs, double Feasible, double? Solved)
{
    /// <summary>The rates of an algorithm; null if it has no runs on a constrained problem among these.</summary>
    public static ConstrainedRates? Of(string algorithm, params IEnumerable<ProblemResults> problems)
    {
        var runs = (
            from problem in problems
            where problem.IsConstrained && problem.Samples.ContainsKey(algorithm)
            from score in problem.Samples[algorithm].Scores
            select (score.IsFeasible, IsSolved: problem.Measure.IsSolved(score))).ToList();
        if (runs.Count == 0) return null;

        var feasible = runs.Count(run => run.IsFeasible);
        var solved = runs.Count(run => run.IsSolved is true);
        var judged = runs.Count(run => run.IsSolved is not null);
        return new ConstrainedRates(
            runs.Count, (double)feasible / runs.Count, judged > 0 ? (double)solved / judged : null);
    }
}
