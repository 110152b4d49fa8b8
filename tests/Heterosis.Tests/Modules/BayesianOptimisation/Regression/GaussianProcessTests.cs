using Heterosis.Modules.BayesianOptimisation.Regression;
using Heterosis.Numerics;
using Heterosis.Search;
using MathNet.Numerics.LinearAlgebra;
using Matrix = Heterosis.Numerics.Matrix;

namespace Heterosis.Tests.Modules.BayesianOptimisation.Regression;

/// <summary>The process has two ordered variables, of which one spans more than 1, and a category.</summary>
public sealed class GaussianProcessTests
{
    private const int Count = 45, Width = IncrementalCholesky.BlockWidth;

    private static readonly double[] Lengths = [0.3, 1.7, 0.9];
    private static readonly double[] Hyperparameters = [.. Lengths.Append(1.4).Append(0.01).Select(x => Math.Log(x))];

    private readonly Matrix _inputs = RandomPoints(2 * Width, seed: 1), _points = RandomPoints(Width, seed: 2);
    private readonly GaussianProcess _process;
    private readonly double[] _means = new double[Width], _deviations = new double[Width];

    public GaussianProcessTests()
    {
        _process = new GaussianProcess(_inputs, ordered: 2, new WorkCounter());
        for (var i = 0; i < Count; i++) _process.Targets[i] = Math.Sin(5 * _inputs[0, i]) + _inputs[2, i] / 4;
    }

    [Theory]
    [InlineData(Count)]
    [InlineData(20)]
    public void The_posterior_and_the_likelihood_equal_a_direct_solve(int factorised)
    {
        _process.Condition(Hyperparameters, factorised);
        _process.AddPending();
        _process.Extend(factorised, Count);
        AssertPosterior(Count);

        var y = Targets(Count);
        var matrix = Covariances(Count);
        Assert.Equal(-(y * matrix.Solve(y) + Math.Log(matrix.Determinant())) / 2, _process.LogLikelihood(), 1e-9);
        Assert.Equal(CovariancesWith(_inputs, 7, Count) * matrix.Solve(y), _process.MeanAt(7), 1e-10);
    }

    [Fact]
    public void A_pending_point_acts_as_an_observation_of_its_predicted_mean()
    {
        _process.Condition(Hyperparameters, Count);
        _process.AddPending();
        _process.Targets[Count] = CovariancesWith(_inputs, Count, Count) * Covariances(Count).Solve(Targets(Count));
        AssertPosterior(Count + 1);
    }

    [Fact]
    public void The_gradient_of_the_log_posterior_equals_central_differences()
    {
        const double Step = 1e-5;
        var prior = new HyperparameterPrior(variables: 3, isNoisy: true);
        var gradient = new double[prior.Count];
        _process.Condition(Hyperparameters, Count);
        _process.LogLikelihoodGradient(gradient);
        for (var k = 0; k < prior.Count; k++)
        {
            double[] above = [.. Hyperparameters], below = [.. Hyperparameters];
            above[k] += Step;
            below[k] -= Step;
            Assert.Equal((LogLikelihood(above) - LogLikelihood(below)) / (2 * Step), gradient[k], 1e-6);
            var priorSlope = (prior.LogDensity(above) - prior.LogDensity(below)) / (2 * Step);
            Assert.Equal(priorSlope, prior.Slope(k, Hyperparameters[k]), 1e-6);
        }
    }

    [Fact]
    public void The_fit_finds_the_noise_and_the_variable_that_does_not_matter()
    {
        var random = new RandomStream(3);
        for (var i = 0; i < Count; i++) _process.Targets[i] += random.Normal(0, 0.1);
        new HyperparameterFit(_process, new HyperparameterPrior(variables: 3, isNoisy: true)).Run(Count);
        Assert.InRange(Math.Sqrt(_process.Noise), 0.07, 0.14);
        Assert.InRange(_process.Kernel.LengthScale(0), 0.2, 1);
        Assert.InRange(_process.Kernel.LengthScale(1), 5, 100);
    }

    [Fact]
    public void Equal_inputs_raise_the_noise_until_the_matrix_can_be_factorised()
    {
        _inputs.Cells.Clear();
        _process.Condition([0, 0, 0, 0, Math.Log(1e-20)], Count);
        Assert.InRange(_process.Noise, 1e-15, 1e-11);
        Assert.Equal(Count, _process.Count);
    }

    private static Matrix RandomPoints(int count, ulong seed)
    {
        var random = new RandomStream(seed);
        var points = new Matrix(3, count);
        for (var i = 0; i < count; i++)
            (points[0, i], points[1, i], points[2, i]) = (random.Uniform(), random.Uniform(0, 3), random.Below(4));
        return points;
    }

    private double LogLikelihood(double[] hyperparameters)
    {
        _process.Condition(hyperparameters, Count);
        return _process.LogLikelihood();
    }

    private void AssertPosterior(int count)
    {
        _process.Predict(_points, _means, _deviations);
        var matrix = Covariances(count).LU();
        for (var j = 0; j < Width; j++)
        {
            var k = CovariancesWith(_points, j, count);
            Assert.Equal(k * matrix.Solve(Targets(count)), _means[j], 1e-10);
            Assert.Equal(Math.Sqrt(1.4 - k * matrix.Solve(k)), _deviations[j], 1e-10);
        }
    }

    private Vector<double> Targets(int count) => Vector<double>.Build.Dense(_process.Targets[..count]);

    private Matrix<double> Covariances(int count) =>
        Matrix<double>.Build.Dense(count, count, (i, j) => Matern(i, _inputs, j) + (i == j ? 0.01 : 0));

    private Vector<double> CovariancesWith(Matrix points, int j, int count) =>
        Vector<double>.Build.Dense(count, i => Matern(i, points, j));

    private double Matern(int i, Matrix points, int j)
    {
        double[] distances =
            [_inputs[0, i] - points[0, j], _inputs[1, i] - points[1, j], _inputs[2, i] == points[2, j] ? 0 : 1];
        var r = Math.Sqrt(distances.Zip(Lengths, (d, length) => d * d / (length * length)).Sum());
        return 1.4 * (1 + Math.Sqrt(5) * r + 5 * r * r / 3) * Math.Exp(-Math.Sqrt(5) * r);
    }
}
