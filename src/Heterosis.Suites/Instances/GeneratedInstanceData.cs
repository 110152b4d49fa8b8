using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Instances;

/// <summary>
/// The shifts, rotations and permutations of a generated instance, drawn from a seed. Each request has its own stream,
/// so their order does not matter.
/// </summary>
internal sealed class GeneratedInstanceData(ProblemId problem, int dimension, Interval bounds, ulong seed)
    : InstanceData(dimension, bounds)
{
    /// <summary>A full matrix of this size takes 32 MB and seconds to draw, and a function has up to ten.</summary>
    public const int MaxMatrixSize = 2000;

    public ProblemId Problem { get; } = problem;

    /// <summary>The stream for one purpose.</summary>
    public SplitMix64 Stream(string purpose, int index = 0) =>
        new(Xoshiro.Mix(Xoshiro.Mix(seed, purpose), (ulong)index));

    public override double[] Numbers(string file, int start, int count, Interval range)
    {
        var random = Stream(file, start);
        return [.. Enumerable.Range(0, count).Select(_ => random.Uniform(range))];
    }

    // P N Q, as in the CEC 2005 report: two rotations around a diagonal whose entries span the condition number.
    public override Matrix Rotation(string file, int index, int size, double condition = 1)
    {
        CheckMatrixSize(size);
        var random = Stream(file, index);
        var left = Orthogonal(size, random);
        if (condition == 1 || size == 1) return left;

        var right = Orthogonal(size, random);
        var product = new Matrix(size, size);
        for (var k = 0; k < size; k++)
        {
            var stretch = Math.Pow(condition, k < 2 ? k : random.Uniform());
            for (var i = 0; i < size; i++) Blas1.Axpby(product[i], 1, left[i, k] * stretch, right[k]);
        }

        return product;
    }

    public override Matrix Submatrix(string file, int firstLine, int lineLength, Interval range)
    {
        CheckMatrixSize(Dimension);
        var random = Stream($"table of {file}", firstLine);
        return Square(Dimension, (_, _) => random.Uniform(range));
    }

    public override int[] Permutation(string file, int index, int size)
    {
        var random = Stream(file, index);
        var order = Enumerable.Range(0, size).ToArray();
        for (var i = size - 1; i > 0; i--)
        {
            var j = random.Below(i + 1);
            (order[i], order[j]) = (order[j], order[i]);
        }

        return order;
    }

    /// <summary>A random orthogonal matrix. Gram-Schmidt on normal rows is uniform over the orthogonal group.</summary>
    public static Matrix Orthogonal(int size, SplitMix64 random) => Orthogonal(size, (_, _) => random.Normal());

    /// <summary>
    /// The matrix with these cells, after Gram-Schmidt on its rows. A second pass removes the rounding errors of the
    /// first.
    /// </summary>
    public static Matrix Orthogonal(int size, Func<int, int, double> cell)
    {
        var matrix = Square(size, cell);
        for (var i = 0; i < size; i++)
        {
            var row = matrix[i];
            for (var pass = 0; pass < 2; pass++)
            {
                for (var k = 0; k < i; k++) Blas1.Axpby(row, 1, -Blas1.Dot(row, matrix[k]), matrix[k]);
            }

            var length = Math.Sqrt(Blas1.Dot(row, row));
            foreach (ref var entry in row) entry /= length;
        }

        return matrix;
    }

    /// <exception cref="InputException">A square matrix of this size takes too much memory.</exception>
    public void CheckMatrixSize(int size)
    {
        if (size <= MaxMatrixSize) return;
        throw new InputException(
            $"{Problem} holds full matrices, so for the sake of memory it is limited to "
            + $"{Text.Numbers.Count(MaxMatrixSize)} variables, not {Text.Numbers.Count(size)}. "
            + "The suites classic, soco2010 and lsgo2013 go further.");
    }
}
