using Heterosis.Search;

namespace Heterosis.Hybrids.IntegerNeighbours;

/// <summary>
/// The assignments that are one or several changes away from a point's, in the order in which a
/// <see cref="NeighbourModel"/> expects them to be good. An active constraint often blocks every single change.
/// </summary>
internal sealed class Neighbourhood
{
    private const int MostCombinations = 600;

    private readonly SearchContext _context;
    private readonly double[] _centre;
    private readonly Assignment _assignment;
    private readonly LevelChange[] _changes;
    private readonly NeighbourModel _model;
    private readonly Dictionary<Assignment, (double Merit, double[] Start)> _predictions = [];

    /// <param name="context">The search that it is part of.</param>
    /// <param name="centre">The point.</param>
    /// <param name="strides">By how many levels each integer changes.</param>
    /// <param name="multiple">The probes are filled up to a multiple of this.</param>
    public Neighbourhood(SearchContext context, double[] centre, double[] strides, int multiple)
    {
        _context = context;
        _centre = centre;
        _assignment = Assignment.At(context.Box, centre);
        _changes = [.. _assignment.Changes(context.Box, strides)];
        _model = new NeighbourModel(context, centre, _changes, multiple);
    }

    /// <inheritdoc cref="NeighbourModel.Probes"/>
    public Batch Probes => _model.Probes;

    /// <summary>Once the probes are evaluated, a start for each new neighbour, the most promising first.</summary>
    public IReadOnlyList<double[]> Starts(IReadOnlySet<Assignment> visited)
    {
        _model.Fit();
        SelectGreedily();
        foreach (var chosen in RandomCombinations()) Predict(chosen);
        var fresh = _predictions.Where(prediction => !visited.Contains(prediction.Key));
        return [.. fresh.OrderBy(prediction => prediction.Value.Merit).Select(prediction => prediction.Value.Start)];
    }

    private double Predict(int[] chosen)
    {
        var neighbour = _assignment.After(chosen.Select(place => _changes[place]));
        if (_predictions.TryGetValue(neighbour, out var known)) return known.Merit;
        double[] start = [.. _centre];
        neighbour.WriteTo(_context.Box, start);
        var merit = _model.Predict(chosen, start);
        _predictions[neighbour] = (merit, start);
        return merit;
    }

    // Forward selection: the best single change, then the best one to add to it, and so on while that gains.
    private void SelectGreedily()
    {
        int[] chosen = [];
        var merit = double.PositiveInfinity;
        var free = Enumerable.Range(0, _changes.Length).ToList();
        while (free.Count > 0 && _predictions.Count < MostCombinations)
        {
            var best = free.MinBy(place => Predict([.. chosen, place]));
            chosen = [.. chosen, best];
            if (Predict(chosen) >= merit) return;
            merit = Predict(chosen);
            free.RemoveAll(place => _changes[place].Variable == _changes[best].Variable);
        }
    }

    // Sets of two changes or more, each size half as likely as the one before.
    private IEnumerable<int[]> RandomCombinations()
    {
        var byVariable = _changes.Index().GroupBy(pair => pair.Item.Variable, pair => pair.Index)
            .Select(places => places.ToArray()).ToList();
        var combinations = byVariable.Aggregate(1.0, (count, places) => count * (places.Length + 1));
        var order = new int[byVariable.Count];
        var random = _context.Random;
        for (var draw = 0; order.Length > 1 && draw < Math.Min(4 * combinations, MostCombinations); draw++)
        {
            var size = 2;
            while (size < order.Length && random.Uniform() < 0.5) size++;
            random.Permute(order);
            yield return [.. order.Take(size).Select(k => byVariable[k][random.Below(byVariable[k].Length)])];
        }
    }
}
