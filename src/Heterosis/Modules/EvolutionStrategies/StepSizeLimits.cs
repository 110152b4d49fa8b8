using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// Bounds each coordinate's standard deviation in CMA-ES: from above by a share of its range, and for an integer from
/// below. It also checks the termination criteria that depend on those deviations.
/// </summary>
internal sealed class StepSizeLimits
{
    private const double TolUpSigma = 1e30;

    private readonly Box _box;
    private readonly ICovarianceModel _covariance;
    private readonly bool _folds, _raisesIntegers;
    private readonly double[] _tolX, _meanInBox;
    private readonly double _maxDeviation, _minIntegerDeviation;

    public StepSizeLimits(
        Settings settings, Box box, ICovarianceModel covariance, StrategyParameters parameters, bool folds)
    {
        _box = box;
        _covariance = covariance;
        _folds = folds;
        var tolerances = settings.Get(TerminationTolerances.Choice)(settings);
        _tolX = Array.ConvertAll(box.Width, tolerances.TolX.Invoke);
        _maxDeviation = settings.Get(MaxDeviation);

        // An integer with a margin never converges, so only the reals can end the search.
        var hasMargins = settings.Get(IntegerMargin.IsWanted);
        _raisesIntegers = box.Plateaus.Length > 0 && !hasMargins;
        if (hasMargins && box.Integers.Length < box.Dimension)
        {
            foreach (var integer in box.Integers) _tolX[integer.Coordinate] = double.PositiveInfinity;
        }

        // In widths of a plateau: Marty, Hansen, Auger, Semet and Héron, PPSN 2024.
        _minIntegerDeviation = Math.Min(0.2, parameters.MuEff / box.Dimension);
        _meanInBox = Simd.Row(_raisesIntegers ? box.Dimension : 0);
    }

    public static RealParameter MaxDeviation { get; } = new("sigma_limit", 1.0 / 3, 0.01, 1,
        "The largest standard deviation, as a share of each variable's range.");

    /// <summary>Changes the scales so that the deviations are within their bounds.</summary>
    /// <returns>The termination criterion that is met, if any.</returns>
    public CmaEsStopCriterion Apply(ReadOnlySpan<double> mean, double sigma, Span<double> scales)
    {
        if (_raisesIntegers) RaiseIntegerDeviations(mean, sigma, scales);
        var areAllBelowTolX = true;
        for (var j = 0; j < _box.Dimension; j++)
        {
            var deviation = sigma * scales[j] * Math.Sqrt(_covariance.Variance(j));
            var shiftedMean = mean[j] + 0.2 * deviation;
            if (double.IsNaN(shiftedMean)) return CmaEsStopCriterion.NotANumber;
            if (shiftedMean <= mean[j]) return CmaEsStopCriterion.NoEffectCoord;

            var limit = _maxDeviation * _box.Width[j];
            if (deviation > limit) scales[j] *= limit / deviation;
            if (deviation >= _tolX[j]) areAllBelowTolX = false;
        }

        if (areAllBelowTolX) return CmaEsStopCriterion.TolX;
        return sigma < TolUpSigma ? CmaEsStopCriterion.None : CmaEsStopCriterion.TolUpSigma;
    }

    // With a smaller deviation all samples would round to the same integer, and selection could not move it.
    private void RaiseIntegerDeviations(ReadOnlySpan<double> mean, double sigma, Span<double> scales)
    {
        mean.CopyTo(_meanInBox);
        if (_folds) BoundHandling.Fold(_meanInBox, _box.Lower, _box.Upper);
        else BoundHandling.Clip(_meanInBox, _box.Lower, _box.Upper);
        foreach (var plateau in _box.Plateaus)
        {
            var j = plateau.Coordinate;
            var x = _meanInBox[j];
            var width = UnfoldedWidth(x, plateau.WidthAt(x), _box.Lower[j], _box.Upper[j]);
            var minDeviation = _minIntegerDeviation * width;
            scales[j] = Math.Max(scales[j], minDeviation / (sigma * Math.Sqrt(_covariance.Variance(j))));
        }
    }

    // The fold stretches a plateau at a bound, and joins it to its mirror image.
    private double UnfoldedWidth(double x, double width, double lower, double upper)
    {
        var isStretched = _folds && Math.Min(x - lower, upper - x) < width;
        if (!isStretched) return width;

        var mirror = BoundHandling.Unfold(lower, lower, upper);
        var innerEdge = BoundHandling.Unfold(Math.Min(lower + width, upper), lower, upper);
        return 2 * (innerEdge - mirror);
    }
}
