namespace Heterosis.Search;

/// <summary>What the whole run has seen so far, whichever module proposed it.</summary>
internal interface IHistory : IEvaluationCounter
{
    /// <summary>The best fitness, or a failed one while there is none.</summary>
    Fitness Best { get; }

    /// <summary>The highest value of the objective less the lowest, feasible or not. It is 0 at first.</summary>
    double ValueRange { get; }

    /// <summary>
    /// Counts the proposals that were answered without an evaluation. A known point counts as 1, and one that a hard
    /// constraint rules out as much less, since a search may need many of those to reach the feasible region.
    /// </summary>
    double Skipped { get; }

    /// <summary>Copies of the few best points, best first.</summary>
    IReadOnlyList<Solution> BestSolutions();

    /// <summary>
    /// Copies of the latest so many points, failures too, and of the few best, in the order of their evaluation and
    /// with their constraints. A run that keeps no table, such as a long one, knows only the few best.
    /// </summary>
    Batch Latest(int count);

    /// <summary>
    /// Copies of at most so many known points that have values, with their constraints, nearest first. Distances are
    /// in shares of the ranges. One of <see cref="BestSolutions"/> is always found, at the distance 0.
    /// </summary>
    Batch Nearest(ReadOnlySpan<double> point, int count);
}
