using Heterosis.Modules.BayesianOptimisation.Regression;
using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// The model of the objective or of one constraint: a Gaussian process over its warped values. Its hyperparameters are
/// fitted again only when the observations have grown by a tenth, or some were dropped.
/// </summary>
internal sealed class OutputModel
{
    private const double GrowthBetweenFits = 1.1;

    private readonly Observations _observations;
    private readonly HyperparameterFit _fit;
    private int _countAtFit, _countAtUpdate, _dropsAtFit;

    public OutputModel(SearchContext context, InputSpace space, Observations observations)
    {
        _observations = observations;
        Process = new GaussianProcess(observations.Inputs, space.Ordered, context.Work);
        Warping = new OutputWarping(observations.Inputs.Columns);
        _fit = new HyperparameterFit(Process, new HyperparameterPrior(space.Dimension, context.IsNoisy));
    }

    public GaussianProcess Process { get; }

    public OutputWarping Warping { get; }

    /// <summary>Where to write each observation's value, or NaN, before an <see cref="Update"/>.</summary>
    public Span<double> Values => Process.Targets.AsSpan(0, _observations.Count);

    /// <summary>The means of the targets at the last block of points.</summary>
    public double[] Means { get; } = new double[IncrementalCholesky.BlockWidth];

    public double[] Deviations { get; } = new double[IncrementalCholesky.BlockWidth];

    /// <summary>Learns the values, and forgets the pending points.</summary>
    /// <inheritdoc cref="OutputWarping.FitAndApply" path="/param[@name!='values']"/>
    public void Update(double leastScale = 0, double pessimism = 0)
    {
        Warping.FitAndApply(Values, leastScale, pessimism);
        var count = _observations.Count;
        var isFitDue = count >= GrowthBetweenFits * _countAtFit || _observations.Drops != _dropsAtFit;
        if (isFitDue)
        {
            _fit.Run(count);
            _countAtFit = count;
            _dropsAtFit = _observations.Drops;
        }
        else
        {
            Process.Extend(_countAtUpdate, count);
        }

        _countAtUpdate = count;
    }

    public void Predict(Matrix block) => Process.Predict(block, Means, Deviations);
}
