using Heterosis.Lab.Reports.Analysis;
using Heterosis.Lab.Tuning;

namespace Heterosis.Lab.Design;

/// <summary>One choice of the winner, and the winner without it.</summary>
internal sealed record Reversal(string Description, double[] Values);

/// <summary>Takes the winner's choices back one at a time, to the nearest start or to the default.</summary>
internal sealed class Ablation
{
    private readonly Space _space;
    private readonly double[] _winner;
    private readonly double[]? _origin;

    public Ablation(Space space, double[] winner, IReadOnlyList<(Recipe Recipe, double[] Values)> starts)
    {
        (_space, _winner) = (space, winner);
        if (starts.Count == 0) return;
        var nearest = starts.MinBy(start => start.Values.Where((value, k) => !value.Equals(winner[k])).Count());
        (Origin, _origin) = (nearest.Recipe.Name, nearest.Values);
    }

    /// <summary>The start whose values are put back.</summary>
    public string? Origin { get; }

    public IEnumerable<Reversal> Reversals() =>
        from k in Enumerable.Range(0, _winner.Length)
        let factor = _space.Factors[k]
        where !double.IsNaN(_winner[k]) && !double.IsNaN(Before(k)) && Before(k) != _winner[k]
        let values = _space.Fill(
            (other, _) => other == k || double.IsNaN(_winner[other]) ? Before(other) : _winner[other],
            otherwise: (other, earlier) => _space.Factors[other].At(0, earlier))
        where !_space.Forbids(values)
        select new Reversal($"{factor.Name} = {Show(factor, _winner[k])}, not {Show(factor, Before(k))}", values);

    private static string Show(Factor factor, double value) =>
        factor.Kind == FactorKind.Real ? Phrase.Digits(value, 4) : factor.Write(value);

    private double Before(int k) => _origin?[k] is { } value and not double.NaN ? value : _space.Factors[k].Usual;
}
