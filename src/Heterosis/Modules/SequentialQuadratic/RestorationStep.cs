using Heterosis.Numerics;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// A Gauss-Newton step towards feasibility: the shortest step in the cube that meets the linearised constraints or, if
/// they conflict, one that lessens the sum of their squared violations and worsens none.
/// </summary>
internal sealed class RestorationStep(ScaledProblem problem)
{
    // Levenberg and Marquardt's damping, for violations that are measured as distances.
    private const double Damping = 1e-4;

    private readonly QuadraticProgram _program = new(problem.Dimension, problem.Outputs - 1);
    private readonly Matrix _identity = Matrix.Identity(problem.Dimension);
    private readonly Matrix _normalMatrix = new(problem.Dimension, problem.Dimension);
    private readonly double[] _gradient = Simd.Row(problem.Dimension);

    public ReadOnlySpan<double> Step => _program.Solution;

    /// <summary>Finds <see cref="Step"/> in either way.</summary>
    /// <param name="model">The linearised constraints.</param>
    /// <param name="reach">The share of the way to each bound that the step may go.</param>
    public bool TrySolve(Linearization model, double reach) =>
        TryShortest(model, reach) || TryLeastSquares(model, reach);

    public bool TryShortest(Linearization model, double reach = 1)
    {
        model.WriteConstraints(_program.Constraints, reach);
        Array.Clear(_gradient);
        return TrySolve(_identity);
    }

    public bool TryLeastSquares(Linearization model, double reach = 1)
    {
        model.WriteConstraints(_program.Constraints, reach);
        Array.Clear(_gradient);
        _identity.Cells.CopyTo(_normalMatrix.Cells);
        Blas1.Scal(_normalMatrix.Cells, Damping);
        for (var k = 1; k < problem.Outputs; k++)
        {
            var value = model.Centre.Outputs[k];
            var violation = model.Violation(k, value);
            if (!(violation > 0)) continue;

            var isAbove = value > model.UpperAim(k);
            if (isAbove) _program.Constraints.SetRowLimits(k - 1, model.LowerAim(k) - value, 0);
            else _program.Constraints.SetRowLimits(k - 1, 0, model.UpperAim(k) - value);

            // The second term keeps a constraint whose gradient vanishes from outweighing the others.
            var size = model.GradientNorm(k) + violation;
            var weight = 1 / (size * size);
            var normal = model.Jacobian[k];
            Blas1.Axpy(_gradient, weight * (isAbove ? violation : -violation), normal);
            for (var i = 0; i < problem.Dimension; i++) Blas1.Axpy(_normalMatrix[i], weight * normal[i], normal);
        }

        return TrySolve(_normalMatrix);
    }

    private bool TrySolve(Matrix hessian)
    {
        problem.Context.Work.Add(Subproblem.WorkOf(problem));
        return _program.TrySetHessian(hessian) && _program.TrySolve(_gradient);
    }
}
