namespace Heterosis.Search;

/// <summary>
/// An equality leaves a feasible layer so thin that a search can only crawl along it. So a ranking first forgives
/// a typical violation, and forgives less as the search finds points within that slack: the ε-constrained
/// method of Takahama and Sakai (CEC 2006), with a level that follows the search.
/// </summary>
internal sealed class Relaxation(Ranking ranking, Budget budget)
{
    // However the search fares, the slack has fallen by this factor at the deadline, and is 0 after it.
    private const double Fall = 1e-8;
    private const double Deadline = 0.8;
    private const double ShareWithin = 0.5;
    private const double Tightening = 0.9;

    private double? _firstSlack;

    public void Observe(ReadOnlySpan<Fitness> batch)
    {
        int within = 0, usable = 0;
        double total = 0;
        foreach (var fitness in batch)
        {
            if (fitness.IsFailed) continue;
            usable++;
            total += fitness.Violation / batch.Length;
            if (fitness.Violation <= ranking.Slack) within++;
        }

        if (usable == 0) return;
        if (_firstSlack is null) _firstSlack = ranking.Slack = total;
        else if (within >= ShareWithin * usable) ranking.Slack *= Tightening;

        var due = budget.Progress / Deadline;
        ranking.Slack = due >= 1 ? 0 : Math.Min(ranking.Slack, _firstSlack.Value * Math.Pow(Fall, due));
    }
}
