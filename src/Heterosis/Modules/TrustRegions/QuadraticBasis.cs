using Heterosis.Numerics;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// Writes a quadratic in n variables as one row of coefficients, whose dot product with a point's features is its value
/// there. The constant and the linear features are so large that their coefficients hardly count in the row's norm,
/// which is therefore the Frobenius norm of the Hessian, as in Powell's NEWUOA (2006).
/// </summary>
/// <param name="Dimension">The number of variables.</param>
/// <param name="Scale">The usual distance of the points from the origin.</param>
internal readonly record struct QuadraticBasis(int Dimension, double Scale)
{
    private static readonly double RootTwo = Math.Sqrt(2);

    /// <summary>The number of coefficients.</summary>
    public int Size => SizeOf(Dimension);

    /// <summary>The factor of the linear features.</summary>
    public double LinearWeight => 100 * Scale;

    private double ConstantWeight => 300 * Scale * Scale;

    public static int SizeOf(int dimension) => (dimension + 1) * (dimension + 2) / 2;

    public void WriteFeatures(ReadOnlySpan<double> point, Span<double> features)
    {
        features[0] = ConstantWeight;
        var next = Dimension + 1;
        for (var i = 0; i < Dimension; i++)
        {
            features[i + 1] = LinearWeight * point[i];
            var factor = point[i] / RootTwo;
            for (var j = 0; j < i; j++) features[next++] = factor * point[j];
            features[next++] = point[i] * point[i] / 2;
        }
    }

    /// <summary>Writes a quadratic's gradient at a point, and its Hessian.</summary>
    public void Unpack(
        ReadOnlySpan<double> quadratic, ReadOnlySpan<double> point, Span<double> gradient, Matrix hessian)
    {
        var cells = hessian.Cells;
        var stride = hessian.Stride;
        var next = Dimension + 1;
        for (var i = 0; i < Dimension; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var entry = quadratic[next++] * (RootTwo / 2);
                cells[i * stride + j] = entry;
                cells[j * stride + i] = entry;
            }

            cells[i * stride + i] = quadratic[next++];
        }

        for (var i = 0; i < Dimension; i++)
            gradient[i] = LinearWeight * quadratic[i + 1] + Blas1.Dot(hessian[i], point);
    }

    /// <summary>Writes the quadratic that has the value 0, this gradient and this Hessian at the origin.</summary>
    public void Pack(ReadOnlySpan<double> gradient, Matrix hessian, Span<double> quadratic)
    {
        quadratic[0] = 0;
        var next = Dimension + 1;
        for (var i = 0; i < Dimension; i++)
        {
            quadratic[i + 1] = gradient[i] / LinearWeight;
            for (var j = 0; j < i; j++) quadratic[next++] = RootTwo * hessian[i, j];
            quadratic[next++] = hessian[i, i];
        }
    }

    /// <summary>The Frobenius norm of a quadratic's Hessian.</summary>
    public double HessianNorm(ReadOnlySpan<double> quadratic)
    {
        var sum = 0.0;
        foreach (var coefficient in quadratic[(Dimension + 1)..Size]) sum += coefficient * coefficient;
        return Math.Sqrt(sum);
    }
}
