namespace Heterosis.Search;

/// <summary>The members that a module keeps from one generation to the next.</summary>
internal sealed class Population(int size, SearchContext context)
{
    private readonly Batch _members = new(size, context.Dimension);
    private readonly int[] _order = new int[size];
    private bool _ranked;

    public int Count => _members.Count;

    public ReadOnlySpan<double> this[int member] => _members.Points[member];

    public ReadOnlySpan<Fitness> Fitness => _members.Fitness;

    /// <summary>The members from best to worst. They are sorted only when this is read after a change.</summary>
    public ReadOnlySpan<int> Order
    {
        get
        {
            if (!_ranked) context.Ranking.Sort(Fitness, _order);
            _ranked = true;
            return _order.AsSpan(0, Count);
        }
    }

    /// <summary>Yields uniform points to be evaluated. The context's seeds take up to a quarter of the places.</summary>
    public IEnumerable<Batch> Initialise()
    {
        var seeds = context.Seeds.Take(size / 4).ToList();
        _members.Count = size - seeds.Count;
        for (var i = 0; i < Count; i++) context.Box.Sample(_members.Points[i], context.Random);
        yield return _members;

        foreach (var seed in seeds) _members.Set(_members.Count++, seed.Point, seed.Fitness);
    }

    public void Replace(int member, ReadOnlySpan<double> point, Fitness fitness)
    {
        _members.Set(member, point, fitness);
        _ranked = false;
    }

    /// <summary>Drops the worst member; the last one takes its place.</summary>
    /// <returns>The place.</returns>
    public int DropWorst()
    {
        var (worst, last) = (Order[^1], Count - 1);
        _order[Order.IndexOf(last)] = worst;
        _members.Set(worst, this[last], Fitness[last]);
        _members.Count--;
        return worst;
    }
}
