using Heterosis.Numerics;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>Moves a point inside the cheap constraints by Newton's method, which costs no evaluation.</summary>
internal sealed class CheapProjection(ScaledProblem problem, RestorationStep restoration)
{
    private const int MostIterations = 30;
    private const double DifferenceStep = 1e-8, LeastClearance = 1e-12;

    // Steps stop short of the bounds, on which an objective is often undefined.
    private const double Reach = 0.9;

    private readonly Linearization _model = new(problem);
    private readonly double[] _probe = Simd.Row(problem.Dimension);
    private readonly double[] _outputs = new double[problem.Outputs];

    /// <summary>Moves the point, or leaves it if the method fails.</summary>
    /// <param name="point">A padded row.</param>
    /// <param name="clearance">How far each coordinate is to be free to move afterwards, if there is room.</param>
    public bool TryMoveInside(Span<double> point, double clearance)
    {
        var centre = _model.Centre;
        point.CopyTo(centre.Point);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            problem.EvaluateCheap(centre.Point, centre.Outputs);
            if (!TryLinearize(Math.Max(clearance, LeastClearance))) return false;
            if (IsInside())
            {
                centre.Point.CopyTo(point);
                return true;
            }

            var canMove = restoration.TrySolve(_model, Reach) && Blas1.Nrm2(restoration.Step) > 0;
            if (!canMove) return false;
            _model.WritePoint(centre.Point, restoration.Step);
        }

        return false;
    }

    // Steps aim at twice the clearance, so half the margin is enough.
    private bool IsInside()
    {
        for (var k = 1; k < problem.Outputs; k++)
        {
            var margin = problem.Upper(k) - _model.UpperAim(k);
            if (problem.Excess(k, _model.Centre.Outputs[k]) > -margin / 2) return false;
        }

        return true;
    }

    private bool TryLinearize(double clearance)
    {
        var centre = _model.Centre;
        for (var k = 1; k < problem.Outputs; k++)
        {
            if (problem.Kind(k).IsCheap && double.IsNaN(centre.Outputs[k])) return false;
        }

        Array.Clear(_model.Margins);
        for (var i = 0; i < problem.Dimension; i++)
        {
            var offset = centre.Point[i] < 0.5 ? DifferenceStep : -DifferenceStep;
            centre.Point.CopyTo(_probe, 0);
            _probe[i] += offset;
            problem.EvaluateCheap(_probe, _outputs);
            for (var k = 1; k < problem.Outputs; k++)
            {
                var derivative = (_outputs[k] - centre.Outputs[k]) / offset;
                _model.Jacobian[k, i] = double.IsNaN(derivative) ? 0 : derivative;
                _model.Margins[k] = Math.Max(_model.Margins[k], 2 * clearance * Math.Abs(_model.Jacobian[k, i]));
            }
        }

        return true;
    }
}
