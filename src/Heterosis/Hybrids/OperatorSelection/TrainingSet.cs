using Heterosis.Search;

namespace Heterosis.Hybrids.OperatorSelection;

/// <summary>The points to which a model is fitted: the best so many of all that are offered, in no order.</summary>
internal sealed class TrainingSet(int capacity, SearchContext context)
{
    private readonly int[] _order = new int[capacity];
    private int _worst;

    /// <summary>The points, to be read only.</summary>
    public Batch Points { get; } = new(capacity, context.Dimension) { Count = 0 };

    public void Offer(ReadOnlySpan<double> point, Fitness fitness)
    {
        var isFull = Points.Count == capacity;
        if (isFull && !context.Ranking.IsBetter(fitness, Points.Fitness[_worst])) return;

        var row = isFull ? _worst : Points.Count++;
        Points.Set(row, point, fitness);
        if (Points.Count == capacity) FindWorst();
    }

    /// <summary>Writes each point's rank, less the mean rank. Equal points share the mean of their ranks.</summary>
    /// <returns>False if all are equal.</returns>
    public bool TryWriteCentredRanks(Span<double> ranks)
    {
        var fitness = Points.Fitness;
        var order = _order.AsSpan(0, Points.Count);
        context.Ranking.Sort(fitness, order);

        // The ranking may have changed its tolerance of violations since the worst was found.
        _worst = order[^1];
        var first = 0;
        while (first < order.Length)
        {
            var end = first + 1;
            while (end < order.Length && !context.Ranking.IsBetter(fitness[order[first]], fitness[order[end]])) end++;
            foreach (var row in order[first..end]) ranks[row] = (first + end - order.Length) / 2.0;
            first = end;
        }

        return context.Ranking.IsBetter(fitness[order[0]], fitness[_worst]);
    }

    private void FindWorst()
    {
        var fitness = Points.Fitness;
        context.Work.Add(WorkCounter.Scalar * fitness.Length);
        for (var row = 0; row < fitness.Length; row++)
        {
            if (context.Ranking.IsBetter(fitness[_worst], fitness[row])) _worst = row;
        }
    }
}
