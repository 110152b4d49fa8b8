using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// A quadratic for each output that interpolates it on the set, and whose Hessian changes least from the last one's
/// (Powell, Mathematical Programming 100, 2004). A model whose memory misleads it starts again from the Hessian 0.
/// </summary>
internal sealed class QuadraticModels(InterpolationSet set, ModelledOutputs outputs, WorkCounter work)
{
    // A model forgets when, so many times running, one without memory would have had this share of its error.
    private const double MisleadingSteps = 3, MisleadingShare = 0.3;

    private readonly Matrix _models = new(outputs.Count, QuadraticBasis.SizeOf(set.Dimension));
    private readonly Matrix _gradients = new(outputs.Count, set.Dimension);
    private readonly Matrix _hessian = new(set.Dimension, set.Dimension), _product = new(set.Dimension, set.Dimension);
    private readonly double[] _row = Simd.Row(QuadraticBasis.SizeOf(set.Dimension));
    private readonly double[] _vector = Simd.Row(set.Dimension);
    private readonly int[] _misled = new int[outputs.Count];
    private long? _arrivalsAtFit;

    public int Count => outputs.Count;

    /// <summary>An output's gradient at the centre, as of the last <see cref="TryFit"/>.</summary>
    public ReadOnlySpan<double> Gradient(int j) => _gradients[j];

    public void Clear()
    {
        _models.Cells.Clear();
        Array.Clear(_misled);
        _arrivalsAtFit = null;
    }

    /// <summary>Makes the models interpolate the set as it now is.</summary>
    /// <returns>False if a model is not finite.</returns>
    public bool TryFit()
    {
        work.Add(WorkCounter.Scalar * outputs.Count * set.Basis.Size);
        for (var j = 0; j < outputs.Count; j++)
        {
            if (_arrivalsAtFit != set.Lagrange.Arrivals) Interpolate(j);
            set.Basis.Unpack(_models[j], set.CoordinatesOf(set.Centre), _gradients[j], _hessian);
        }

        _arrivalsAtFit = set.Lagrange.Arrivals;
        return double.IsFinite(Blas1.Nrm2(_models.Cells));
    }

    /// <summary>Writes the Hessian of a weighted sum of the models.</summary>
    public void WriteHessian(ReadOnlySpan<double> weights, Matrix hessian)
    {
        Blas1.Clear(_row);
        for (var j = 0; j < outputs.Count; j++)
        {
            if (weights[j] != 0) Blas1.Axpy(_row, weights[j], _models[j]);
        }

        set.Basis.Unpack(_row, set.CoordinatesOf(set.Centre), _vector, hessian);
    }

    /// <summary>Writes by how much a step from the centre changes each model.</summary>
    public void WriteChanges(ReadOnlySpan<double> step, Span<double> changes)
    {
        Blas1.Copy(_vector, set.CoordinatesOf(set.Centre));
        Blas1.Axpy(_vector, 1, step);
        set.Basis.WriteFeatures(_vector, _row);
        Blas1.Axpy(_row, -1, set.Lagrange.FeaturesOf(set.Centre));
        for (var j = 0; j < outputs.Count; j++) changes[j] = Blas1.Dot(_models[j], _row);
    }

    /// <summary>Compares the models with the results at the point that the set has just examined.</summary>
    /// <returns>The error of the sum of the models with these factors.</returns>
    public double Judge(Batch batch, int row, ReadOnlySpan<double> factors)
    {
        var totalError = 0.0;
        Blas1.Subtract(_row, set.Lagrange.Candidate, set.Lagrange.FeaturesOf(set.Centre));
        var weights = set.Lagrange.Values;
        for (var j = 0; j < outputs.Count; j++)
        {
            var valueAtCentre = outputs[set.Points, set.Centre, j];
            var change = outputs[batch, row, j] - valueAtCentre;
            var withoutMemory = 0.0;
            for (var k = 0; k < set.Count; k++)
                withoutMemory += weights[k] * (outputs[set.Points, k, j] - valueAtCentre);

            var error = Blas1.Dot(_models[j], _row) - change;
            totalError += factors[j] * error;
            var isMisled = Math.Abs(withoutMemory - change) < MisleadingShare * Math.Abs(error);
            _misled[j] = isMisled ? _misled[j] + 1 : 0;
            if (_misled[j] < MisleadingSteps) continue;
            Blas1.Clear(_models[j]);
            _misled[j] = 0;
            _arrivalsAtFit = null;
        }

        return Math.Abs(totalError);
    }

    /// <summary>Rebuilds the set, and writes the models in its new coordinates.</summary>
    /// <param name="axes">New axes for the frame, or null to keep them.</param>
    /// <param name="radius">The usual distance of the points to come.</param>
    public void Rebuild(Matrix? axes, double radius)
    {
        var basis = set.Basis with { Scale = radius };
        for (var j = 0; j < outputs.Count; j++)
        {
            set.Basis.Unpack(_models[j], set.CoordinatesOf(set.Centre), _gradients[j], _hessian);
            if (axes is not null) Turn(axes, _gradients[j]);
            basis.Pack(_gradients[j], _hessian, _models[j]);
        }

        set.Rebuild(axes, radius);
    }

    // Only differences are modelled, which keeps the digits that a large common value would take.
    private void Interpolate(int j)
    {
        work.Add(2.0 * set.Count * set.Basis.Size);
        var lagrange = set.Lagrange;
        var model = _models[j];
        model[0] = 0;
        var valueAtCentre = outputs[set.Points, set.Centre, j];
        var modelAtCentre = Blas1.Dot(model, lagrange.FeaturesOf(set.Centre));
        for (var k = 0; k < set.Count; k++)
        {
            var predicted = Blas1.Dot(model, lagrange.FeaturesOf(k)) - modelAtCentre;
            Blas1.Axpy(model, outputs[set.Points, k, j] - valueAtCentre - predicted, lagrange[k]);
        }
    }

    // With the new axes as the rows of M, g becomes M g and H becomes M H M'.
    private void Turn(Matrix axes, Span<double> gradient)
    {
        var n = set.Dimension;
        work.Add(2.0 * n * n * n);
        Blas1.Copy(_vector, gradient);
        for (var i = 0; i < n; i++)
        {
            gradient[i] = Blas1.Dot(axes[i], _vector);
            for (var k = 0; k < n; k++) _product[i, k] = Blas1.Dot(axes[i], _hessian[k]);
        }

        for (var i = 0; i < n; i++)
        {
            for (var k = 0; k <= i; k++) _hessian[i, k] = Blas1.Dot(_product[i], axes[k]);
        }
    }
}
