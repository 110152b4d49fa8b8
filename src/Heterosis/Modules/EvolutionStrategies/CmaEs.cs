using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// CMA-ES (Hansen, arXiv:1604.00772). It searches without bounds and evaluates each sample folded into the box.
/// The scales start at the variables' ranges, so nothing depends on the origin or on a unit.
/// </summary>
internal sealed class CmaEs : IModule
{
    private const int LeastSize = 4;

    private static readonly Size UsualSize = new(4, 3, "ln(n)");

    private static readonly Real Sigma = new("sigma", 0.3, 1e-12, 1, "The first standard deviation, as a share of each variable's range.");


    private readonly SearchContext _context;
    private readonly Rates _rates;
    private readonly IShape _shape;
    private readonly Generation _generation;
    private readonly Batch _points;
    private readonly ValueStops _valueStops;
    private readonly StepLimits _stepLimits;
    private readonly double[] _mean, _scales, _sigmaPath;
    private double _sigma;

    private CmaEs(Settings settings, SearchContext context)
    {
        var n = context.Dimension;
        var lambda = PopulationSize.Of(settings, UsualSize, LeastSize, n, context.PopulationFactor);
        _context = context;
        _rates = new(n, lambda, settings.Get(Recombination.Choice)(settings, lambda));
        _shape = new Shapes(settings, n, lambda).Chosen.Make(_rates);
        (_generation, _points) = (new(lambda, n), new(lambda, n));
        _valueStops = new(settings, context, lambda);
        _stepLimits = new(settings, context.Box, _shape, _rates);
        (_mean, _scales, _sigmaPath) = (FirstMean(context), [.. context.Box.StartWidth], Simd.Row(n));
        _sigma = settings.Get(Sigma) * context.StepFactor;
    }

    public static Alternative<ModuleKind> Alternative { get; } = new("cmaes",
        new((settings, context) => new CmaEs(settings, context), Footprint)
        {
            Fault = settings => PopulationSize.Fault(settings, LeastSize),
        },
        "the covariance matrix adaptation evolution strategy",
        [
            .. PopulationSize.Parameters, Sigma, StepLimits.Largest, Shapes.Choice, Recombination.Choice,
            Tolerances.Choice, ValueStops.Abandon,
        ]);

    public IEnumerable<Batch> Search()
    {
        var pause = Batch.Pause(this);
        while (_stepLimits.Apply(_mean, _sigma, _scales) || _generation.Number == 0)
        {
            var steps = Sample();
            yield return _points;
            Recombine(steps);
            AdaptSigma();
            if (!_shape.Learn(_generation, _scales) || _valueStops.Reached(_points.Fitness, _generation.Order)) yield break;
            yield return pause;
        }
    }

    private static double Footprint(Settings settings, int n)
    {
        var lambda = PopulationSize.Of(settings, UsualSize, LeastSize, n);
        return 2.0 * n * lambda + new Shapes(settings, n, lambda).Chosen.Footprint;
    }

    private static double[] FirstMean(SearchContext context)
    {
        var (box, mean) = (context.Box, Simd.Row(context.Dimension));
        if (context.Seeds is [var seed, ..]) seed.Point.CopyTo(mean, 0);
        else box.Sample(mean, context.Random);
        for (var j = 0; j < box.Dimension; j++) mean[j] = Bounding.Unfold(mean[j], box.Lower[j], box.Upper[j]);
        return mean;
    }

    private Matrix Sample()
    {
        for (var k = 0; k < _points.Count; k++) _context.Random.FillNormal(_generation.Z.Unpadded(k));
        var steps = _shape.Steps(_generation);
        for (var k = 0; k < _points.Count; k++)
        {
            Rows.AddProduct(_points.Points[k], _mean, _sigma, _scales, steps[k]);
            Bounding.Fold(_points.Points[k], _context.Box.Lower, _context.Box.Upper);
        }

        return steps;
    }

    private void Recombine(Matrix steps)
    {
        _generation.Number++;
        _context.Ranking.Sort(_points.Fitness, _generation.Order);
        for (var rank = 0; rank < _rates.Mu; rank++)
        {
            var (sample, keep) = (_generation.Order[rank], rank == 0 ? 0 : 1);
            Rows.Blend(_generation.MeanZ, keep, _rates.Weights[rank], _generation.Z[sample]);
            Rows.Blend(_generation.MeanY, keep, _rates.Weights[rank], steps[sample]);
        }

        Rows.AddProduct(_mean, _mean, _sigma, _scales, _generation.MeanY);
    }

    // Cumulative step-size adaptation: sigma grows if successive steps point the same way.
    private void AdaptSigma()
    {
        var (n, cs) = (_context.Dimension, _rates.CSigma);
        Rows.Blend(_sigmaPath, 1 - cs, _rates.PathGain(cs), _generation.MeanZ);
        var squaredLength = Rows.Dot(_sigmaPath, _sigmaPath);
        _generation.Stalled = squaredLength / (1 - Math.Pow(1 - cs, 2 * _generation.Number)) >= n * (2 + 4.0 / (n + 1));
        _sigma *= Math.Exp(Math.Clamp(cs / _rates.DSigma * (Math.Sqrt(squaredLength) / _rates.Chi - 1), -1, 1));
    }
}
