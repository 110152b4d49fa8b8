using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The distribution from which CMA-ES draws points of the box. It is a Gaussian, unless categories have probabilities
/// of their own, as in CatCMA. The Gaussian then has only the other coordinates, and one ranking updates both.
/// </summary>
internal sealed class SearchDistribution
{
    private readonly SearchContext _context;

    // Null if the Gaussian has all coordinates.
    private readonly CategoricalDistribution? _categories;

    // Where the Gaussian's coordinates lie in the box, and its samples and one more point in those coordinates.
    private readonly int[] _coordinates = [];
    private readonly Matrix? _samples;
    private readonly double[] _point = [];

    public SearchDistribution(Settings settings, SearchContext context, int lambda)
    {
        var box = context.Box;
        var alpha = IntegerMargin.AlphaFor(box);
        _context = context;
        if (HasProbabilities(settings, box))
        {
            _categories = new CategoricalDistribution(box, lambda, alpha);
            _coordinates = NumericCoordinates(box);
            _samples = new Matrix(lambda, _coordinates.Length);
            _point = Simd.Row(_coordinates.Length);
            context = context with { Box = box.Select(_coordinates) };
        }

        Gaussian = new GaussianDistribution(settings, context, lambda, alpha);
    }

    public static CategoricalParameter<bool> CategoryHandling { get; } = new("category_handling",
        "How a categorical variable is sampled.",
    [
        new("one-hot", false, "as a normal number for each choice, of which the largest wins"),
        new("probabilities", true, "from a probability for each choice, as in CatCMA"),
    ])
    { IsTuned = false };

    public GaussianDistribution Gaussian { get; }

    /// <summary>The number of things that are sampled. A category with probabilities counts as one.</summary>
    public static int DimensionOf(Settings settings, Box box) => HasProbabilities(settings, box)
        ? box.Reals.Length + box.Integers.Length + box.Categories.Length
        : box.Dimension;

    /// <summary>Centres the Gaussian on a point, which is no better than any other.</summary>
    public void StartAt(ReadOnlySpan<double> point) => Gaussian.MoveMean(ToGaussian(point));

    /// <summary>Centres it all on a good point, whose choices are the likelier the smaller sigma is.</summary>
    public void MoveTo(ReadOnlySpan<double> point)
    {
        StartAt(point);
        _categories?.Favour(point, evenShare: Math.Min(1, 2 * Gaussian.Sigma));
    }

    /// <inheritdoc cref="GaussianDistribution.Sample"/>
    public void Sample(Matrix points, ReadOnlySpan<double> injected)
    {
        Gaussian.Sample(_samples ?? points, injected.IsEmpty ? [] : ToGaussian(injected));
        if (_categories is null) return;
        for (var k = 0; k < Gaussian.Generation.Lambda; k++)
        {
            for (var i = 0; i < _coordinates.Length; i++) points[k, _coordinates[i]] = _samples![k, i];
            _categories.Sample(k, points[k], _context.Random);
        }
    }

    /// <inheritdoc cref="GaussianDistribution.TryUpdate"/>
    public bool TryUpdate()
    {
        var isUsable = Gaussian.TryUpdate();
        _categories?.Update(Gaussian.Generation);
        return isUsable;
    }

    private static bool HasProbabilities(Settings settings, Box box) =>
        box.Categories.Length > 0 && settings.Get(CategoryHandling);

    // A Gaussian needs a coordinate. With only categories it gets the first, and its samples are overwritten.
    private static int[] NumericCoordinates(Box box) =>
        [.. box.Reals.Concat(box.Integers.Select(integer => integer.Coordinate)).Order().DefaultIfEmpty(0)];

    private ReadOnlySpan<double> ToGaussian(ReadOnlySpan<double> point)
    {
        if (_categories is null) return point;
        for (var i = 0; i < _coordinates.Length; i++) _point[i] = point[_coordinates[i]];
        return _point;
    }
}
