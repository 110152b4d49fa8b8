using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The normal distribution that CMA-ES samples and adapts. Equation numbers are those of Hansen's tutorial (2016,
/// arXiv:1604.00772). A generation is:
/// <code>
/// z ~ N(0, I),  y = A z with A A' = C,  x = m + sigma d y    sampling, Eq. 38 to 40
/// m = m + sigma d sum(w y)                                   selection and recombination, Eq. 41 and 42
/// update p_sigma and sigma                                   cumulative step-size adaptation, Eq. 43 and 44
/// update p_c and C                                           covariance matrix adaptation, Eq. 45 to 47
/// </code>
/// The scales d multiply by element. They start at the variables' ranges, so nothing depends on the origin or on a
/// unit. The distribution itself has no bounds: each sample is folded or clipped into the box to be evaluated.
/// </summary>
internal sealed class GaussianDistribution
{
    private readonly SearchContext _context;
    private readonly Settings _settings;
    private readonly ICovarianceModel _covariance;
    private readonly CumulativeStepSizeAdaptation _stepSize;
    private readonly StepSizeLimits _stepSizeLimits;
    private readonly double[] _mean, _scales, _injectedStep;
    private readonly bool _isMirrored;

    // Null if there are no integers, or they have no margin.
    private readonly IntegerMargins? _margins;

    // Null if samples are folded into the box.
    private BoundaryPenalty? _boundaryPenalty;

    // The steps y of the current generation.
    private Matrix _steps;

    /// <param name="settings">The module's settings.</param>
    /// <param name="context">Its box has the distribution's coordinates.</param>
    /// <param name="lambda">The population size.</param>
    /// <param name="alpha">The margin of the integers, if the settings ask for one.</param>
    public GaussianDistribution(Settings settings, SearchContext context, int lambda, double alpha)
    {
        var n = context.Dimension;
        var box = context.Box;
        _settings = settings;
        _context = context;
        _isMirrored = settings.Get(SamplingParameters.IsMirrored);
        Generation = NewGeneration(lambda);
        _steps = Generation.Z;

        _mean = Simd.Row(n);
        _injectedStep = Simd.Row(n);
        _scales = SamplingParameters.InitialScales(settings, box);
        _covariance = new CovarianceModels(settings, n, lambda).Chosen.Create(Generation.Parameters);
        InitialSigma = settings.Get(SamplingParameters.InitialSigma) * context.StepFactor;
        _stepSize = new CumulativeStepSizeAdaptation(n, InitialSigma, _covariance);

        var clips = settings.Get(SamplingParameters.Clips);
        var hasMargins = box.Integers.Length > 0 && settings.Get(IntegerMargin.IsWanted);
        _margins = hasMargins ? new IntegerMargins(box, _covariance, lambda, alpha) : null;
        _boundaryPenalty = clips ? new BoundaryPenalty(box, _covariance, lambda) : null;
        _stepSizeLimits = new StepSizeLimits(settings, box, _covariance, Generation.Parameters, folds: !clips);
    }

    public Generation Generation { get; private set; }

    public double InitialSigma { get; }

    public double Sigma
    {
        get => _stepSize.Sigma;
        set => _stepSize.Sigma = value;
    }

    /// <summary>Whether no sample of this generation lay within the box.</summary>
    public bool AreAllClipped => _boundaryPenalty is { AreAllClipped: true };

    public void MoveMean(ReadOnlySpan<double> x) => Unfold(x, _mean);

    public void Resize(int lambda)
    {
        var number = Generation.Number;
        Generation = NewGeneration(lambda);
        Generation.Number = number;
        if (_boundaryPenalty is not null) _boundaryPenalty = new BoundaryPenalty(_context.Box, _covariance, lambda);
    }

    /// <summary>Keeps the standard deviations within bounds, and returns the criterion that is met, if any.</summary>
    public CmaEsStopCriterion LimitSteps()
    {
        var criterion = _stepSizeLimits.Apply(_mean, Sigma, _scales);
        if (criterion == CmaEsStopCriterion.None) _margins?.Correct(_mean, Sigma, _scales);
        return criterion;
    }

    /// <summary>Eq. 38 to 40.</summary>
    /// <param name="points">Receives the samples, within the box.</param>
    /// <param name="injected">A point that takes the place of the first sample, or nothing.</param>
    public void Sample(Matrix points, ReadOnlySpan<double> injected)
    {
        _context.Work.Add(_covariance.Work);
        Generation.Draw(_context.Random, _isMirrored);
        if (!injected.IsEmpty) Inject(injected);
        _steps = _covariance.ComputeSteps(Generation);
        for (var k = 0; k < Generation.Lambda; k++)
        {
            var x = points[k];
            Blas1.AddProduct(x, _mean, Sigma, _scales, _steps[k]);
            if (_boundaryPenalty is null) BoundHandling.Fold(x, _context.Box.Lower, _context.Box.Upper);
            _margins?.Round(x, _mean, Sigma, _scales, _steps[k]);
            _boundaryPenalty?.Clip(k, x, _scales);
        }
    }

    /// <summary>Completes the generation's order, and learns from it. It fails if C is no longer usable.</summary>
    public bool TryUpdate()
    {
        _boundaryPenalty?.Penalise(Generation.Order);
        if (_isMirrored) Generation.ApplyPairwiseSelection();
        _margins?.CentreParents(Generation, _steps, _mean, Sigma, _scales);
        Recombine();
        _stepSize.Update(Generation);
        return _covariance.TryUpdate(Generation, _scales);
    }

    private Generation NewGeneration(int lambda)
    {
        var n = _context.Dimension;
        var weights = _settings.Get(RecombinationWeights.Choice)(_settings, lambda);
        var givenRates = _settings.Get(StrategyParameters.Choice)(_settings);
        var factor = _settings.Get(StrategyParameters.LearningRateFactor);
        return new Generation(lambda, n, new StrategyParameters(n, lambda, weights, givenRates, factor));
    }

    // Finds a sample that would be evaluated at x.
    private void Unfold(ReadOnlySpan<double> x, Span<double> sample)
    {
        var box = _context.Box;
        for (var j = 0; j < box.Dimension; j++)
        {
            var inside = Math.Clamp(x[j], box.Lower[j], box.Upper[j]);
            var isFolded = _boundaryPenalty is null && _margins?.Covers(j) != true;
            sample[j] = isFolded ? BoundHandling.Unfold(inside, box.Lower[j], box.Upper[j]) : inside;
        }
    }

    // Hansen, Injecting External Solutions Into CMA-ES, 2011. A long step would disturb the adaptation, so it gets the
    // length of the sample that it replaces.
    private void Inject(ReadOnlySpan<double> x)
    {
        var n = _context.Dimension;
        var step = _injectedStep;
        Unfold(x, step);
        for (var j = 0; j < n; j++) step[j] = (step[j] - _mean[j]) / (Sigma * _scales[j]);
        _covariance.Whiten(step);
        var length = Blas1.Nrm2(step);
        if (!double.IsNormal(length)) return;

        var z = Generation.Z[0];
        Blas1.Axpby(z, 0, length > Math.Sqrt(n) ? Blas1.Nrm2(z) / length : 1, step);
        Generation.IsFirstInjected = true;
    }

    // Eq. 41 and 42, with c_m = 1.
    private void Recombine()
    {
        var generation = Generation;
        var parameters = generation.Parameters;
        for (var rank = 0; rank < parameters.Mu; rank++)
        {
            var sample = generation.Order[rank];
            var keep = rank == 0 ? 0 : 1;
            Blas1.Axpby(generation.MeanZ, keep, parameters.Weights[rank], generation.Z[sample]);
            Blas1.Axpby(generation.MeanY, keep, parameters.Weights[rank], _steps[sample]);
        }

        Blas1.AddProduct(_mean, _mean, Sigma, _scales, generation.MeanY);
    }
}
