using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>Targets that lost to their trials, kept to widen the differences (Zhang and Sanderson, IEEE TEVC 13(5), 2009).</summary>
internal sealed class Archive
{
    private readonly Matrix _points;
    private readonly RandomStream _random;
    private readonly double _rate;
    private int _capacity;

    public Archive(Settings settings, SearchContext context, int populationSize)
    {
        (_rate, _random) = (settings.Get(Rate), context.Random);
        FitTo(populationSize);
        _points = new(_capacity, context.Dimension);
    }

    public static Real Rate { get; } = new("archive", 0, 0, 10, "The archive's size, as a multiple of the population's.");

    public int Count { get; private set; }

    public ReadOnlySpan<double> this[int entry] => _points[entry];

    public void Add(ReadOnlySpan<double> point)
    {
        if (_capacity > 0) point.CopyTo(_points[Count < _capacity ? Count++ : _random.Below(Count)]);
    }

    /// <summary>Follows the population's size, dropping entries at random.</summary>
    public void FitTo(int populationSize)
    {
        _capacity = (int)Math.Round(_rate * populationSize);
        for (; Count > _capacity; Count--) _points[Count - 1].CopyTo(_points[_random.Below(Count)]);
    }
}
