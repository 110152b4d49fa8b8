using Heterosis.Modules.SequentialQuadratic;
using Heterosis.Numerics;

namespace Heterosis.Tests.Modules.SequentialQuadratic;

public sealed class DampedBfgsTests
{
    [Fact]
    public void An_update_meets_the_secant_equation()
    {
        var hessian = new DampedBfgs(2);
        var step = Simd.Row([1, 2]);
        hessian.Update(step, Simd.Row([5, 1]));
        Assert.Equal(5, Blas1.Dot(hessian.Matrix[0], step), 1e-14);
        Assert.Equal(1, Blas1.Dot(hessian.Matrix[1], step), 1e-14);
    }

    [Fact]
    public void Negative_curvature_leaves_a_fifth_of_the_old_and_a_positive_definite_matrix()
    {
        var hessian = new DampedBfgs(2);
        var step = Simd.Row([1, 2]);
        hessian.Update(step, Simd.Row([-5, 1]));
        Assert.Equal(1, hessian.Curvature(step), 1e-14);
        Assert.True(new Cholesky(2).TryFactorize(hessian.Matrix));
    }
}
