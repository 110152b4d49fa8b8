using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.Surrogates;

/// <summary>
/// The surrogate of lq-CMA-ES (Hansen, GECCO 2019): a regression on the better of the latest points, which is linear at
/// first, and gains squares and then products as the points suffice for them. It models the objective and each
/// constraint, and compares points by a merit of those outputs.
/// </summary>
internal sealed class LinearQuadraticModel
{
    /// <summary>A fit costs n^6 with products and n^3 without. These limits allow about 200 coefficients.</summary>
    public const int MaxVariablesWithProducts = 20, MaxVariables = 100;

    // These bound the cost of a fit and of a rank correlation in a very large population.
    private const int MaxQueueLength = 4000, MaxCorrelatedPoints = 500;

    private const double FittedShare = 0.75, PointsPerCoefficient = 1.1, BestWeight = 20;

    private readonly int _n;
    private readonly ModelTerms _maxTerms;
    private readonly Func<ReadOnlySpan<double>, double> _merit;
    private readonly QuadraticRegression _regression;
    private readonly WorkCounter _work;
    private readonly ArgSort _argSort = new();

    // The queue, as a ring buffer.
    private readonly Matrix _points, _outputs;
    private readonly int[] _order;
    private readonly double[] _weights, _trueMerits, _predictedMerits, _prediction;
    private long _added;

    /// <param name="context">Gives the box, the number of constraints and the counter of work.</param>
    /// <param name="generationSize">The queue holds at least so many points.</param>
    /// <param name="merit">The number to minimise, from a value followed by the constraints' values.</param>
    public LinearQuadraticModel(SearchContext context, int generationSize, Func<ReadOnlySpan<double>, double> merit)
    {
        _n = context.Dimension;
        _maxTerms = MaxTerms(_n);
        _merit = merit;
        _work = context.Work;
        Capacity = CapacityFor(_n, generationSize);
        var outputs = 1 + context.Constraints.Count;
        var units = context.Box.StartWidth.AsSpan(0, _n);
        _regression = new QuadraticRegression(units, outputs, Capacity, _maxTerms, _work);
        _points = new Matrix(Capacity, _n);
        _outputs = new Matrix(Capacity, outputs);
        _order = new int[Capacity];
        _weights = new double[Capacity];
        _trueMerits = new double[MaxCorrelatedPoints];
        _predictedMerits = new double[MaxCorrelatedPoints];
        _prediction = new double[outputs];
        _ = _argSort.Keys(Capacity);
    }

    /// <summary>The most points in the queue.</summary>
    public int Capacity { get; }

    /// <summary>The points in the queue.</summary>
    public int Count => (int)Math.Min(_added, Capacity);

    /// <summary>Whether the last fit succeeded. Nothing can be predicted otherwise.</summary>
    public bool IsFitted { get; private set; }

    /// <summary>About how many doubles it holds.</summary>
    public static double Footprint(int n, int generationSize) =>
        CapacityFor(n, generationSize) * (2.0 * n + 2 * QuadraticRegression.CoefficientCount(MaxTerms(n), n));

    /// <summary>Queues a point with finite outputs in place of the oldest, unless it is a recent one again.</summary>
    /// <returns>Whether the point is new.</returns>
    public bool Add(ReadOnlySpan<double> point, double value, ReadOnlySpan<double> constraints)
    {
        for (var age = 0; age < Math.Min(Count, MaxCorrelatedPoints); age++)
        {
            if (_points.Unpadded(RowOfAge(age)).SequenceEqual(point[.._n])) return false;
        }

        _added++;
        var row = RowOfAge(0);
        point.CopyTo(_points[row]);
        _outputs[row, 0] = value;
        constraints.CopyTo(_outputs[row][1..]);
        return true;
    }

    public void Fit()
    {
        if (Count < 2) return;
        var merits = _argSort.Keys(Count);
        for (var row = 0; row < Count; row++) merits[row] = _merit(_outputs.Unpadded(row));
        _argSort.Sort(_order.AsSpan(0, Count));

        var terms = _maxTerms;
        while (terms > ModelTerms.Linear && !HasPointsFor(terms)) terms--;
        var wanted = Math.Max(QuadraticRegression.CoefficientCount(terms, _n) + 2, FittedShare * (Count + 1));
        var fitted = Math.Min(Count, (int)wanted);
        for (var rank = 0; rank < fitted; rank++) _weights[rank] = double.Lerp(BestWeight, 1, rank / (fitted - 1.0));
        IsFitted = _regression.TryFit(terms, _points, _outputs, _order.AsSpan(0, fitted), _weights.AsSpan(0, fitted));
    }

    /// <summary>The value and the constraints expected at a point: finite, and valid until the next call.</summary>
    public ReadOnlySpan<double> Predict(ReadOnlySpan<double> point)
    {
        _regression.Predict(point, _prediction);
        foreach (ref var output in _prediction.AsSpan())
            output = double.IsNaN(output) ? double.MaxValue : Math.Clamp(output, double.MinValue, double.MaxValue);
        return _prediction;
    }

    public double PredictMerit(ReadOnlySpan<double> point) => _merit(Predict(point));

    /// <summary>Kendall's tau between the predicted and true merits of up to so many of the newest points.</summary>
    public double RankCorrelation(int newest)
    {
        var count = Math.Min(Math.Min(newest, Count), MaxCorrelatedPoints);
        _work.Add(WorkCounter.Scalar * count * count / 2);
        for (var age = 0; age < count; age++)
        {
            var row = RowOfAge(age);
            _trueMerits[age] = _merit(_outputs.Unpadded(row));
            _predictedMerits[age] = PredictMerit(_points[row]);
        }

        return KendallTau.Of(_trueMerits.AsSpan(0, count), _predictedMerits.AsSpan(0, count));
    }

    /// <summary>Writes the <see cref="ModelOptimum"/> of the objective, if it has one.</summary>
    public bool TryFindOptimum(Span<double> point) => IsFitted && _regression.TryFindOptimum(point);

    private static ModelTerms MaxTerms(int n) => n <= MaxVariablesWithProducts ? ModelTerms.Full : ModelTerms.Diagonal;

    private static int CapacityFor(int n, int generationSize) =>
        Math.Max(Math.Min(generationSize, MaxQueueLength), 2 * QuadraticRegression.CoefficientCount(MaxTerms(n), n));

    private bool HasPointsFor(ModelTerms terms) =>
        FittedShare * Count >= PointsPerCoefficient * QuadraticRegression.CoefficientCount(terms, _n);

    private int RowOfAge(int age) => (int)((_added - 1 - age) % Capacity);
}
