using Heterosis.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Matrix = Heterosis.Numerics.Matrix;

namespace Heterosis.Tests.Numerics;

public sealed class IncrementalCholeskyTests
{
    private const int Capacity = 70, Width = IncrementalCholesky.BlockWidth;

    [Theory]
    [InlineData(1, 1)]
    [InlineData(0, 9)]
    [InlineData(32, 32)]
    [InlineData(31, 37)]
    [InlineData(66, Capacity)]
    public void Factorising_truncating_and_appending_agree_with_a_library(int kept, int n)
    {
        var root = Matrix<double>.Build.Random(n, n + 3, seed: n);
        var a = root.TransposeAndMultiply(root);
        var cholesky = new IncrementalCholesky(Capacity);
        for (var i = 0; i < kept; i++) a.Row(i).AsArray().CopyTo(cholesky.Row(i));
        Assert.True(cholesky.TryFactorize(kept));
        if (kept < n) cholesky.Append(Padded(Vector<double>.Build.Dense(kept, 0.1)), diagonal: 50);
        cholesky.Truncate(kept);
        for (var i = kept; i < n; i++) cholesky.Append(Padded(a.Row(i)), a[i, i]);

        Assert.Equal(a.Cholesky().DeterminantLn, cholesky.LogDeterminant(), 1e-9);
        var b = Vector<double>.Build.Random(n, seed: 1);
        var solved = Padded(b);
        cholesky.Solve(solved);
        Assert.All(Padded(a.Solve(b)).Zip(solved), pair => Assert.Equal(pair.First, pair.Second, 1e-9));

        var inverse = a.Inverse();
        var block = new Matrix(Capacity, Width);
        for (var first = 0; first < n; first += Width)
        {
            cholesky.InverseColumns(block, first);
            for (var i = first; i < n; i++)
            {
                for (var j = first; j < Math.Min(n, first + Width); j++)
                    Assert.Equal(inverse[i, j], block[i, j - first], 1e-9);
            }
        }
    }

    [Fact]
    public void A_singular_matrix_is_refused_whole_and_mended_when_it_grows()
    {
        var cholesky = new IncrementalCholesky(2);
        cholesky.Row(0)[..2].Fill(4);
        cholesky.Row(1)[..2].Fill(4);
        Assert.False(cholesky.TryFactorize(2));
        Assert.Equal(0, cholesky.Count);

        cholesky.Append(Simd.Row(2), diagonal: 4);
        cholesky.Append(Simd.Row([4, 0]), diagonal: 4);
        Assert.InRange(cholesky.LogDeterminant(), -40, -20);
    }

    private static double[] Padded(Vector<double> values)
    {
        var row = Simd.Row(Capacity);
        values.ToArray().CopyTo(row, 0);
        return row;
    }
}
