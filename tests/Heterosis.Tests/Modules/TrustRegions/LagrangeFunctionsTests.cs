using Heterosis.Modules.TrustRegions;
using Heterosis.Search;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Heterosis.Tests.Modules.TrustRegions;

public sealed class LagrangeFunctionsTests
{
    [Theory, InlineData(1), InlineData(2), InlineData(4)]
    public void After_thousands_of_updates_they_are_still_the_pseudo_inverse_of_the_features(int n)
    {
        var random = new Random(n);
        var basis = new QuadraticBasis(n, 1);
        var lagrange = new LagrangeFunctions(basis.Size, basis.Size, new WorkCounter());
        for (var update = 1; update <= 3000; update++)
        {
            Examine(lagrange, basis, random);
            var choice = random.Next(5);
            if (lagrange.Count == 0 || (choice < 2 && lagrange.Beta > 1e-4)) lagrange.Add();
            else if (choice == 2 && lagrange.Count > 1) lagrange.Remove(random.Next(lagrange.Count));
            else lagrange.Replace(Enumerable.Range(0, lagrange.Count).MaxBy(lagrange.Sigma));
            if (update % 100 != 0) continue;

            var expected = Features(lagrange, basis).PseudoInverse();
            var actual = Dense.Build.Dense(basis.Size, lagrange.Count, (j, k) => lagrange[k][j]);
            Assert.InRange((actual - expected).FrobeniusNorm(), 0, 1e-8 * expected.FrobeniusNorm());
        }
    }

    [Fact]
    public void Beta_and_sigma_are_the_factors_of_the_determinant()
    {
        var random = new Random(1);
        var basis = new QuadraticBasis(3, 0.1);
        var lagrange = new LagrangeFunctions(basis.Size, basis.Size, new WorkCounter());
        double Determinant() => Features(lagrange, basis).Svd(false).S.Aggregate(1.0, (all, one) => all * one * one);
        Examine(lagrange, basis, random);
        lagrange.Add();
        while (lagrange.Count < basis.Size)
        {
            Examine(lagrange, basis, random);
            var expected = lagrange.Beta * Determinant();
            lagrange.Add();
            Assert.Equal(1, Determinant() / expected, 1e-8);

            Examine(lagrange, basis, random);
            expected = lagrange.Sigma(1) * Determinant();
            lagrange.Replace(1);
            Assert.Equal(1, Determinant() / expected, 1e-8);
        }
    }

    private static void Examine(LagrangeFunctions lagrange, QuadraticBasis basis, Random random)
    {
        double[] point = [.. Enumerable.Range(0, basis.Dimension).Select(_ => 2 * random.NextDouble() - 1)];
        basis.WriteFeatures(point, lagrange.Candidate);
        lagrange.Examine();
    }

    private static Dense Features(LagrangeFunctions lagrange, QuadraticBasis basis) =>
        Dense.Build.Dense(lagrange.Count, basis.Size, (k, j) => lagrange.FeaturesOf(k)[j]);
}
