using Heterosis.Lab.Tuning;

namespace Heterosis.Lab.Design;

/// <summary>One choice of the winner, and the winner without it.</summary>
internal sealed record Reversal(string Description, double[] Values);

/// <summary>Takes the winner's choices back one at a time, to the nearest start or to the default.</summary>
internal sealed class Ablation
{
    private readonly RecipeSpace _recipes;
    private readonly Space _space;
    private readonly double[] _winner;
    private readonly double[]? _origin;

    public Ablation(RecipeSpace recipes, double[] winner, IReadOnlyList<(Recipe Recipe, double[] Values)> starts)
    {
        (_recipes, _space, _winner) = (recipes, recipes.Space, winner);
        if (starts.Count == 0) return;
        var nearest = starts.MinBy(start => start.Values.Where((value, k) => !value.Equals(winner[k])).Count());
        (Origin, _origin) = (nearest.Recipe.Name, nearest.Values);
    }

    /// <summary>The start whose values are put back.</summary>
    public string? Origin { get; }

    public IEnumerable<Reversal> Reversals() =>
        from k in Enumerable.Range(0, _winner.Length)
        where !double.IsNaN(_winner[k]) && !double.IsNaN(Before(k)) && Before(k) != _winner[k]
        let values = _space.Fill(
            (other, _) => other == k || double.IsNaN(_winner[other]) ? Before(other) : _winner[other],
            otherwise: (other, known) => _space.Factors[other].At(0, known))
        where !_space.Forbids(values)
        let chosen = _recipes.Setting(k, _winner)
        let earlier = _recipes.Setting(k, values)
        where chosen.Value != earlier.Value
        select new Reversal($"{chosen.Key} = {chosen.Value}, not {earlier.Value}", values);

    private double Before(int k) => _origin?[k] is { } value and not double.NaN ? value : _space.Factors[k].Usual;
}
