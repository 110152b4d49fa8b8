using Heterosis.Numerics;

namespace Heterosis.Lab.Tuning;

/// <summary>Chooses the newcomers of each race, and numbers them.</summary>
internal sealed class Sampler(Space space, Rules rules, RandomStream random)
{
    private const int Attempts = 100;

    private readonly Dictionary<double[], Candidate> _known = new(SameValues.Comparer);

    public IReadOnlyList<Candidate> All => [.. _known.Values];

    /// <summary>Whether the last newcomers were drawn twice, because the first ones were too alike.</summary>
    public bool Restarted { get; private set; }

    /// <summary>The given configurations, and a Latin hypercube of as many more as make up the count.</summary>
    public IReadOnlyList<Candidate> First(IReadOnlyList<double[]> initial, int count)
    {
        foreach (var values in initial) Enrol(values);
        var rest = Math.Max(0, count - _known.Count);
        var strata = space.Factors.Select(_ => new int[rest]).ToArray();
        foreach (var stratum in strata) random.Permute(stratum);
        for (var row = 0; row < rest * Attempts && _known.Count < count; row++)
        {
            double Place(int k) => row < rest ? (strata[k][row] + random.Uniform()) / rest : random.Uniform();
            var drawn = space.Fill((k, values) => Variation.First(space.Factors[k], Place(k), values, random));
            if (!space.Forbids(drawn)) Enrol(drawn);
        }

        return _known.Count > 0 ? All : throw new TuningException("Every configuration that was drawn is forbidden.");
    }

    /// <summary>Children of the elites: for each place, the most promising of several.</summary>
    public IReadOnlyList<Candidate> Next(IReadOnlyList<Candidate> elites, Ledger ledger, int count)
    {
        var standings = Standings.Of(All, ledger);
        var examples = Array.ConvertAll(standings, one =>
            new Forest.Example(Features(one.Candidate.Values), Math.Pow(one.Place, Knob.Of("POW", 0.5)), Math.Pow(Math.Max(1, one.Results), Knob.Of("WPOW", 0.5))));
        var forest = new Forest(examples, [.. space.Factors.Select(one => one.Kind == FactorKind.Categorical)], random);
        var variation = new Variation(space, standings, random);

        List<double[]> Draw(bool isWide)
        {
            HashSet<double[]> taken = new(elites.Select(elite => elite.Values), SameValues.Comparer);
            List<double[]> chosen = [];
            for (var place = 0; place < count; place++)
            {
                var daring = -Knob.Of("KAPPA", 1) * Math.Log(1 - random.Uniform());
                double Promise(double[] values) =>
                    forest.Predict(Features(values)) is var (mean, deviation) ? mean - daring * deviation : 0;

                var child = Enumerable.Range(0, (int)Knob.Of("M", 24))
                    .Select(_ => variation.Child(Parent(elites).Values, isWide))
                    .Where(values => !taken.Contains(values))
                    .OrderBy(_known.ContainsKey).ThenBy(Promise)
                    .FirstOrDefault(values => _known.TryGetValue(values, out var old) ? !ledger.IsRejected(old) : !space.Forbids(values));
                if (child is not null && taken.Add(child)) chosen.Add(child);
            }

            return chosen;
        }

        var children = Draw(isWide: false);
        Restarted = rules.SoftRestart && (children.Count < count || AreAnyAlike(children, elites));
        return [.. (Restarted ? Draw(isWide: true) : children).Select(Enrol)];
    }

    // The elite in place z of E, from 1, has odds of E − z + 1.
    private Candidate Parent(IReadOnlyList<Candidate> elites) =>
        elites[Math.Min(random.Below(elites.Count), random.Below(elites.Count + 1))];

    private Candidate Enrol(double[] values) =>
        _known.TryGetValue(values, out var known) ? known : _known[values] = new(_known.Count + 1, values);

    private bool AreAnyAlike(List<double[]> children, IReadOnlyList<Candidate> elites)
    {
        var all = children.Concat(elites.Select(elite => elite.Values)).Select(Features).ToList();
        bool AreAlike(double[] one, double[] other)
        {
            for (var k = 0; k < one.Length; k++)
            {
                if (Math.Abs(one[k] - other[k]) > (space.Factors[k].HasLevels ? 0 : rules.Likeness)) return false;
            }

            return true;
        }

        return Enumerable.Range(0, children.Count).Any(k => all.Skip(k + 1).Any(other => AreAlike(all[k], other)));
    }

    private double[] Features(double[] values)
    {
        var features = new double[values.Length];
        for (var k = 0; k < values.Length; k++)
            features[k] = double.IsNaN(values[k]) ? Forest.Inactive : space.Factors[k].PlaceOf(values[k], values);
        return features;
    }

    private sealed class SameValues : IEqualityComparer<double[]>
    {
        public static SameValues Comparer { get; } = new();

        public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(double[] values)
        {
            var hash = default(HashCode);
            foreach (var value in values) hash.Add(value);
            return hash.ToHashCode();
        }
    }
}
