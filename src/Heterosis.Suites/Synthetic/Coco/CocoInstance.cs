using Heterosis.Suites.Instances;
using Heterosis.Suites.Transforms;

namespace Heterosis.Suites.Synthetic.Coco;

/// <summary>The optimum, its value and the rotations that COCO draws for one instance of a function.</summary>
internal sealed class CocoInstance
{
    /// <summary>What is added to <see cref="Seed"/> for a second stream of numbers.</summary>
    public const long SecondStream = 1_000_000;

    private readonly GeneratedInstanceData _data;

    public CocoInstance(GeneratedInstanceData data)
    {
        _data = data;
        // Functions 4 and 18 are variants of those before them, and share their numbers.
        var function = data.Problem.Number is 4 or 18 ? data.Problem.Number - 1 : data.Problem.Number;
        Seed = function + 10_000L * data.Problem.Instance!.Value;
    }

    public long Seed { get; }

    public int N => _data.Dimension;

    /// <summary>A Cauchy number with two decimals, within ±1000.</summary>
    public double OptimumValue
    {
        get
        {
            var ratio = CocoRandom.Normal(1, Seed)[0] / CocoRandom.Normal(1, Seed + 1)[0];
            return Math.Clamp(Math.Round(1e4 * ratio) / 100, -1000, 1000);
        }
    }

    /// <summary>The rotation that most functions apply first, R in the report.</summary>
    public Transform R => field ??= Rotation(Orthogonal(Seed + SecondStream));

    /// <summary>The other rotation, Q in the report.</summary>
    public Transform Q => field ??= Rotation(Orthogonal(Seed));

    /// <summary>A point in [-4, 4] on a grid of 8e-4, none of whose coordinates is 0.</summary>
    public double[] Point(long stream = 0) =>
    [
        .. CocoRandom.Uniform(N, Seed + stream)
            .Select(uniform => 8 * Math.Floor(1e4 * uniform) / 1e4 - 4)
            .Select(coordinate => coordinate == 0 ? -1e-5 : coordinate),
    ];

    /// <summary>The point that <see cref="Q"/> maps to the one whose coordinates all have this value.</summary>
    public double[] BeforeQ(double coordinate) =>
        Affine.Multiply(Orthogonal(Seed)).Of([.. Enumerable.Repeat(coordinate, N)]);

    // COCO multiplies a row from the left.
    private Transform Rotation(Matrix matrix) => Affine.Multiply(N, N, (i, j) => matrix[j, i]);

    private Matrix Orthogonal(long seed)
    {
        _data.CheckMatrixSize(N);
        var cells = CocoRandom.Normal(N * N, seed);
        return GeneratedInstanceData.Orthogonal(N, (i, j) => cells[i * N + j]);
    }
}
