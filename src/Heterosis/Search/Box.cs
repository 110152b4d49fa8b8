using Heterosis.Numerics;

namespace Heterosis.Search;

/// <summary>
/// The continuous box in which modules search, onto which the problem's variables are mapped. Its bounds are padded
/// rows, as the vector kernels need them.
/// </summary>
internal sealed class Box
{
    private readonly double[] _startLower;

    public Box(double[] lower, double[] upper, double[] startLower, double[] startUpper)
    {
        Dimension = lower.Length;
        Lower = Simd.Row(lower);
        Upper = Simd.Row(upper);
        _startLower = Simd.Row(startLower);
        Width = Simd.Row(Dimension);
        StartWidth = Simd.Row(Dimension);
        for (var j = 0; j < Dimension; j++)
        {
            Width[j] = upper[j] - lower[j];
            StartWidth[j] = startUpper[j] - startLower[j];
        }
    }

    public int Dimension { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Width { get; }

    /// <summary>The width of the part of the box from which searches start: usually all of it.</summary>
    public double[] StartWidth { get; }

    /// <summary>
    /// The coordinates that are rounded before an evaluation, so that the objective has plateaus along them.
    /// </summary>
    public Plateau[] Plateaus { get; init; } = [];

    /// <summary>The coordinates of integers, and of stepped and listed variables.</summary>
    public IntegerCoordinate[] Integers { get; init; } = [];

    public CategoricalCoordinates[] Categories { get; init; } = [];

    /// <summary>The places of the other coordinates, which belong to real variables.</summary>
    public int[] Reals => field ??=
    [
        .. Enumerable.Range(0, Dimension)
            .Except(Integers.Select(integer => integer.Coordinate))
            .Except(Categories.SelectMany(category => Enumerable.Range(category.First, category.Choices))),
    ];

    /// <summary>Whether some variable is an integer, or has steps, listed values or choices.</summary>
    public bool IsDiscrete => Integers.Length + Categories.Length > 0;

    /// <inheritdoc cref="Problem.PlaceStart"/>
    public Action<Span<double>>? PlaceStart { get; init; }

    /// <summary>The same box, where searches start within so many ranges of a point.</summary>
    public Box StartingNear(ReadOnlySpan<double> point, ReadOnlySpan<double> reaches)
    {
        var low = new double[Dimension];
        var high = new double[Dimension];
        for (var j = 0; j < Dimension; j++)
        {
            low[j] = Math.Max(Lower[j], point[j] - reaches[j] * Width[j]);
            high[j] = Math.Min(Upper[j], point[j] + reaches[j] * Width[j]);
        }

        return new Box(Lower[..Dimension], Upper[..Dimension], low, high)
        {
            Plateaus = Plateaus,
            Integers = Integers,
            Categories = Categories,
        };
    }

    /// <summary>The box of the real coordinates alone.</summary>
    public Box OfReals() => Select(Reals);

    /// <summary>The box of only these coordinates, in this order. It has no categories.</summary>
    public Box Select(int[] coordinates)
    {
        double[] Of(double[] row) => Array.ConvertAll(coordinates, j => row[j]);
        int PlaceOf(int coordinate) => Array.IndexOf(coordinates, coordinate);
        var startUpper = Array.ConvertAll(coordinates, j => _startLower[j] + StartWidth[j]);
        var plateaus = Plateaus.Select(plateau => plateau with { Coordinate = PlaceOf(plateau.Coordinate) });
        var integers = Integers.Select(integer => integer with { Coordinate = PlaceOf(integer.Coordinate) });
        return new Box(Of(Lower), Of(Upper), Of(_startLower), startUpper)
        {
            Plateaus = [.. plateaus.Where(plateau => plateau.Coordinate >= 0)],
            Integers = [.. integers.Where(integer => integer.Coordinate >= 0)],
        };
    }

    /// <summary>Moves the discrete coordinates to where their values lie, so that equal points look equal.</summary>
    public void Snap(Span<double> point)
    {
        foreach (var integer in Integers)
            point[integer.Coordinate] = integer.PositionOf(integer.LevelAt(point[integer.Coordinate]));
        foreach (var category in Categories) category.Choose(point, category.ChoiceAt(point));
    }

    /// <summary>The centre of the starting box.</summary>
    public double[] StartCentre() => [.. _startLower.Zip(StartWidth, (lower, width) => lower + width / 2)];

    /// <summary>Draws a point uniformly from the starting box.</summary>
    public void Sample(Span<double> point, RandomStream random)
    {
        Blas1.AddProduct(point, _startLower, 1, random.Uniforms(Dimension), StartWidth);
        PlaceStart?.Invoke(point[..Dimension]);
    }

    /// <summary>Draws points from the starting box, one in each of as many slices of every coordinate.</summary>
    public void SampleLatinHypercube(Batch batch, RandomStream random)
    {
        var slices = new int[batch.Count];
        for (var j = 0; j < Dimension; j++)
        {
            random.Permute(slices);
            for (var i = 0; i < slices.Length; i++)
                batch.Points[i, j] = _startLower[j] + (slices[i] + random.Uniform()) / slices.Length * StartWidth[j];
        }

        for (var i = 0; i < batch.Count; i++) PlaceStart?.Invoke(batch.Points.Unpadded(i));
    }

    /// <summary>A coordinate that is rounded, after its exponential is taken if it is logarithmic.</summary>
    internal readonly record struct Plateau(int Coordinate, bool Logarithmic)
    {
        public double WidthAt(double x) => Logarithmic ? Math.Exp(-x) : 1;
    }
}
