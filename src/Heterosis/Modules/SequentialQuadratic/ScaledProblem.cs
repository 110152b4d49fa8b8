using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// The problem as methods with gradients see it. The real variables lie in the unit cube, and the others are held.
/// Output 0 is the objective, and output k is constraint k - 1, which must lie between two limits. Each output is
/// scaled by a power of two, which rounds nothing and keeps squares from overflowing.
/// </summary>
internal sealed class ScaledProblem
{
    // A scaled output beyond this is no sample of a smooth function, and counts as a failure.
    private const double LargestOutput = 1e60;

    private readonly ConstraintSet _constraints;
    private readonly double[] _held, _cheapValues, _scales;
    private readonly bool[] _isGuarded;

    public ScaledProblem(SearchContext context, int multiple)
    {
        Context = context;
        Multiple = multiple;
        Cube = new UnitCube(context.Box);
        _constraints = context.Constraints;
        _held = Simd.Row(context.Dimension);
        _cheapValues = new double[_constraints.Count];
        _scales = new double[Outputs];
        _isGuarded = new bool[Outputs];
        for (var k = 1; k < Outputs; k++) _isGuarded[k] = Kind(k).IsHard;
        HasGuards = _constraints.HasHard;
        Batch = context.NewBatch(PopulationSize.RoundUp(2 * Dimension + 1, multiple));
    }

    public SearchContext Context { get; }

    public UnitCube Cube { get; }

    /// <summary>The number that divides the size of every batch.</summary>
    public int Multiple { get; }

    public int Dimension => Cube.Dimension;

    public int Outputs => _constraints.Count + 1;

    /// <summary>The one batch that all parts fill in turn.</summary>
    public Batch Batch { get; }

    /// <summary>Whether some constraint is guarded: it is hard, or cheap and a point beyond it has failed.</summary>
    public bool HasGuards { get; private set; }

    /// <summary>Whether a point has failed that no guarded constraint rules out.</summary>
    public bool HasUnexplainedFailures { get; private set; }

    public ConstraintKind Kind(int output) => _constraints[output - 1];

    /// <summary>The factor from the user's unit to the scaled one. The first value other than 0 sets it.</summary>
    public double Scale(int output) => _scales[output] == 0 ? 1 : _scales[output];

    public double Upper(int output) => (Kind(output).Tolerance ?? 0) * Scale(output);

    public double Lower(int output) => Kind(output).IsEquality ? -Upper(output) : double.NegativeInfinity;

    /// <summary>By how much a scaled value breaks its constraint. It is negative where there is slack.</summary>
    public double Excess(int output, double value) => Math.Max(value - Upper(output), Lower(output) - value);

    /// <summary>Takes the integers and categories from a point of the box, and forgets the scales.</summary>
    public void Hold(ReadOnlySpan<double> boxPoint)
    {
        boxPoint.CopyTo(_held);
        Array.Clear(_scales);
    }

    public void ToBox(ReadOnlySpan<double> point, Span<double> boxPoint)
    {
        _held.CopyTo(boxPoint);
        Cube.ToBox(point, boxPoint);
    }

    /// <summary>Appends a point to the batch, and gives its row.</summary>
    public int Add(ReadOnlySpan<double> point)
    {
        ToBox(point, Batch.Points[Batch.Count]);
        Batch.Count++;
        return Batch.Count - 1;
    }

    /// <summary>Gives idle workers random points, where nothing nearby is worth knowing.</summary>
    /// <param name="scratch">A padded row that is overwritten.</param>
    public void FillBatch(Span<double> scratch)
    {
        while (Batch.Count % Multiple != 0)
        {
            Context.Box.Sample(Batch.Points[Batch.Count], Context.Random);
            Cube.FromBox(Batch.Points[Batch.Count], scratch);
            Add(scratch);
        }
    }

    /// <summary>Reads the outputs and the fitness of an evaluated row. The point is left as it is.</summary>
    public void Read(Batch batch, int row, Iterate result)
    {
        var fitness = batch.Fitness[row];
        var constraints = batch.ConstraintsOf(row);
        var hasFailed = fitness.IsFailed || fitness.LacksValue;
        if (hasFailed) ExplainFailure(constraints);

        var outputs = result.Outputs;
        outputs[0] = hasFailed ? double.NaN : Scaled(0, fitness.Value);
        for (var k = 1; k < Outputs; k++)
        {
            outputs[k] = Scaled(k, constraints[k - 1]);
            if (double.IsNaN(outputs[k])) outputs[0] = double.NaN;
        }

        result.Fitness = fitness;
    }

    /// <summary>Writes the cheap constraints at a point, and NaN for all other outputs, at no cost.</summary>
    /// <returns>Whether the point keeps to the guarded constraints.</returns>
    public bool EvaluateCheap(ReadOnlySpan<double> point, Span<double> outputs)
    {
        Cube.ToBox(point, _held);
        _constraints.EvaluateCheap(_held, _cheapValues);
        Context.Work.Add(WorkCounter.Scalar * (Dimension + Outputs));
        var isAllowed = true;
        outputs[0] = double.NaN;
        for (var k = 1; k < Outputs; k++)
        {
            outputs[k] = Scaled(k, _cheapValues[k - 1]);
            if (_isGuarded[k] && Breaks(k, _cheapValues[k - 1])) isAllowed = false;
        }

        return isAllowed;
    }

    private bool Breaks(int output, double unscaled) => double.IsNaN(unscaled) || Kind(output).Excess(unscaled) > 0;

    private double Scaled(int output, double value)
    {
        if (_scales[output] == 0 && double.IsNormal(value)) _scales[output] = Math.ScaleB(1, -Math.ILogB(value));
        var scaled = value * Scale(output);
        return Math.Abs(scaled) <= LargestOutput ? scaled : double.NaN;
    }

    // The objective is often undefined beyond a constraint, as the logarithm of a negative number is.
    private void ExplainFailure(ReadOnlySpan<double> constraints)
    {
        for (var k = 1; k < Outputs; k++)
        {
            if (_isGuarded[k] && Breaks(k, constraints[k - 1])) return;
        }

        var isExplained = false;
        for (var k = 1; k < Outputs; k++)
        {
            var isSuspect = Kind(k) is { IsCheap: true, IsEquality: false } && Breaks(k, constraints[k - 1]);
            _isGuarded[k] |= isSuspect;
            isExplained |= isSuspect;
        }

        HasGuards |= isExplained;
        HasUnexplainedFailures |= !isExplained;
    }
}
