using Heterosis.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Heterosis.Tests.Numerics;

public sealed class SymmetricEigenTests
{
    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(2, 5, 0)]
    [InlineData(3, 0, 0)]
    [InlineData(9, 2, 0)]
    [InlineData(17, 40, 0)]
    [InlineData(30, 60, 4)]
    [InlineData(50, 7, 1)]
    public void The_vectors_are_orthonormal_and_rebuild_the_matrix(int n, int rank, double decadesPerRow)
    {
        var build = Matrix<double>.Build;
        var factor = rank == 0
            ? build.Dense(n, 1)
            : build.Random(n, rank, seed: n).MapIndexed((i, _, x) => x * Math.Pow(10, -decadesPerRow * i));
        var symmetric = factor.TransposeAndMultiply(factor);
        var (upper, eigen) = (new Heterosis.Numerics.Matrix(n, n), new SymmetricEigen(n));
        foreach (var (i, j, value) in symmetric.UpperTriangle().EnumerateIndexed()) upper[i, j] = value;

        eigen.Decompose(upper);

        var vectors = build.Dense(n, n, (i, j) => eigen.Vectors[i, j]);
        var rebuilt = vectors.Transpose() * build.DenseOfDiagonalArray(eigen.Values) * vectors;
        Assert.InRange((vectors.TransposeAndMultiply(vectors) - build.DenseIdentity(n)).FrobeniusNorm(), 0, 1e-13);
        Assert.InRange((rebuilt - symmetric).FrobeniusNorm(), 0, 1e-14 * symmetric.FrobeniusNorm());
    }
}
