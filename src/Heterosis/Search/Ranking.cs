namespace Heterosis.Search;

/// <summary>How a module compares points. Constraints and failures need no code beyond this.</summary>
internal sealed class Ranking
{
    // Gains are summed over a population, and the sum must stay finite.
    private const double LargestGain = 1e290;

    private Key[] _keys = [];

    /// <summary>The violation that is forgiven for now; see <see cref="Relaxation"/>.</summary>
    public double Slack { get; set; }

    public bool IsBetter(Fitness a, Fitness b) => Relaxed(a).Beats(Relaxed(b));

    /// <summary>By how much a point improved, in violation if that differs and else in value. Positive and finite.</summary>
    public double Gain(Fitness before, Fitness after)
    {
        (before, after) = (Relaxed(before), Relaxed(after));
        var gain = before.Violation == after.Violation ? before.Value - after.Value : before.Violation - after.Violation;
        return Math.Min(gain, LargestGain);
    }

    /// <summary>
    /// How far apart two points are in what decides between them, less rounding error.
    /// It is infinite if only one is feasible, or if either failed.
    /// </summary>
    public double Spread(Fitness best, Fitness worst)
    {
        const double Rounding = 1e-15;
        (best, worst) = (Relaxed(best), Relaxed(worst));
        if (worst.IsFailed || best.IsFeasible != worst.IsFeasible) return double.PositiveInfinity;
        var (low, high) = best.Violation == worst.Violation ? (best.Value, worst.Value) : (best.Violation, worst.Violation);
        return Math.Max(0, high - low - Rounding * Math.Abs(low));
    }

    public (Fitness Best, Fitness Worst) Extremes(ReadOnlySpan<Fitness> fitness)
    {
        Fitness best = fitness[0], worst = fitness[0];
        foreach (var other in fitness)
        {
            if (IsBetter(other, best)) best = other;
            if (IsBetter(worst, other)) worst = other;
        }

        return (best, worst);
    }

    /// <summary>Writes the indices from best to worst. Of equals, the earlier comes first.</summary>
    public void Sort(ReadOnlySpan<Fitness> fitness, Span<int> order)
    {
        if (_keys.Length < fitness.Length) _keys = new Key[fitness.Length];
        var keys = _keys.AsSpan(0, fitness.Length);
        for (var i = 0; i < keys.Length; i++) keys[i] = new(Relaxed(fitness[i]), i);
        keys.Sort();
        for (var i = 0; i < keys.Length; i++) order[i] = keys[i].Index;
    }

    private Fitness Relaxed(Fitness fitness) => fitness.Violation <= Slack ? new(fitness.Value) : fitness;

    private readonly record struct Key(Fitness Fitness, int Index) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            Fitness.Beats(other.Fitness) ? -1 : other.Fitness.Beats(Fitness) ? 1 : Index - other.Index;
    }
}
