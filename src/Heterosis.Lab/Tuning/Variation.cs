using Heterosis.Numerics;
using MathNet.Numerics.Statistics;

namespace Heterosis.Lab.Tuning;

/// <summary>
/// Draws children of a configuration. The leading candidates set the scale for each factor: where they agree it
/// matters, and the steps are small; where they do not, the steps stay large.
/// </summary>
internal sealed class Variation(Space space, IReadOnlyList<Standing> standings, RandomStream random)
{
    private readonly Leaders?[] _leaders = new Leaders?[space.Factors.Count];

    /// <param name="parent">Its values are kept where nothing changes.</param>
    /// <param name="isWide">Whether steps are as large as at first, for a soft restart.</param>
    public double[] Child(double[] parent, bool isWide)
    {
        // From about one factor to all, so that both a careful step and a leap are among the proposals.
        var free = Math.Max(1, space.Active(parent).Count(one => !one.Factor.IsFixed));
        var rate = Math.Pow(free, -random.Uniform(isWide ? 0 : Knob.Of("RLO", 0), Knob.Of("RHI", 1)));
        var reach = Knob.Of("REACH", 1) * Math.Exp(random.Normal(0, Knob.Of("RSD", 0.5)));
        var mate = standings[(int)(Math.Min(standings.Count, Knob.Of("TOP", 12)) * random.Uniform())].Candidate.Values;
        var mixing = random.Uniform() < Knob.Of("MIX", 0.3) ? 0.5 : 0;
        return space.Fill((k, values) =>
        {
            var factor = space.Factors[k];
            var source = double.IsNaN(parent[k]) || random.Uniform() < mixing && !double.IsNaN(mate[k]) ? Donor(k, mate) : parent;
            if (source is null) return First(factor, random.Uniform(), values, random);
            var (low, high) = factor.Range(values);
            if (random.Uniform() >= rate && source[k] >= low && source[k] <= high) return source[k];
            if (factor.Kind == FactorKind.Categorical)
                return !isWide && random.Uniform() < Knob.Of("COPY", 0.5) && Donor(k, null) is { } donor ? donor[k] : random.Below(factor.Levels.Count);

            var least = factor.Kind == FactorKind.Real ? 0 : 0.5 / (high - low + 1);
            var deviation = isWide ? 0.5 : Math.Max(least, reach * LeadersOf(k).Spread);
            return factor.At(Math.Clamp(random.Normal(factor.PlaceOf(source[k], source), deviation), 0, 1), values);
        });
    }

    /// <summary>A value where nothing has been learnt: as often as not the usual one, if there is one.</summary>
    public static double First(Factor factor, double place, double[] values, RandomStream random) =>
        double.IsNaN(factor.Usual) || random.Uniform() < Knob.Of("WILD", 0.3) ? factor.At(place, values) : factor.Usual;

    // A good candidate in which the factor is active.
    private double[]? Donor(int k, double[]? preferred) =>
        preferred is not null && !double.IsNaN(preferred[k]) ? preferred
        : LeadersOf(k).Members is { Length: > 0 } members ? members[(int)(members.Length * Math.Pow(random.Uniform(), 2))]
        : null;

    private Leaders LeadersOf(int k) => _leaders[k] ??= Find(k);

    private Leaders Find(int k)
    {
        double[][] members =
        [
            .. standings.Select(one => one.Candidate.Values).Where(values => !double.IsNaN(values[k])).Take((int)Knob.Of("TOP", 12)),
        ];
        var spread = members.Length < 4 ? 0.3 : members.Select(one => space.Factors[k].PlaceOf(one[k], one)).StandardDeviation();
        return new(members, Math.Max(spread, Knob.Of("FLOOR", 0.02)));
    }

    private sealed record Leaders(double[][] Members, double Spread);
}
