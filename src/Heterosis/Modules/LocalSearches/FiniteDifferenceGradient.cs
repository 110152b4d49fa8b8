using System.Diagnostics;
using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.LocalSearches;

/// <summary>
/// Estimates a gradient by forward or central differences, from probes that stay within the bounds. Steps are shares of
/// each variable's range, and derivatives are per range.
/// </summary>
/// <param name="context">The search that it is part of.</param>
/// <param name="multiple">
/// The batches are filled up to a multiple of this: with probes on the other side, and then with random points.
/// </param>
internal sealed class FiniteDifferenceGradient(SearchContext context, int multiple = 1)
{
    // With many variables the probes come in several batches, of about this many numbers.
    private const int MaxBatchCells = 1 << 17;

    private readonly Box _box = context.Box;
    private readonly Batch _probes = new(Capacity(context.Dimension, multiple), context.Dimension);
    private readonly (double Offset, Fitness Fitness)[] _results = new (double, Fitness)[2 * context.Dimension];
    private readonly double[] _gradient = Simd.Row(context.Dimension), _centre = Simd.Row(context.Dimension);

    // Probe j moves variable j, and probe n + j moves it the other way. Probe -1 is the centre itself, and those from
    // 2 n on are the random points.
    private int _nextProbe, _endProbe;

    /// <summary>The step of a difference. By default it is about the square root of the rounding error.</summary>
    public double Step { get; set; } = 1e-8;

    /// <summary>Whether each variable is probed on both sides, at twice the cost.</summary>
    public bool IsCentral { get; set; }

    /// <summary>The fitness of the point that was probed.</summary>
    public Fitness Centre { get; private set; }

    /// <summary>The most points of a batch.</summary>
    public static int Capacity(int n, int multiple) =>
        PopulationSize.RoundUp(Math.Clamp(MaxBatchCells / n, 1, 2 * n + 1), multiple);

    /// <summary>What is minimised near a point: the value if that point is feasible, and else the violation.</summary>
    public static double Merit(Fitness fitness, Fitness near) => near.IsFeasible ? fitness.Value : fitness.Violation;

    /// <summary>Whether a step is so short that it may only be following the bias of forward differences.</summary>
    public bool IsWithinBias(double length, ReadOnlySpan<double> direction) =>
        !IsCentral && length * Blas1.Nrm2(direction) < Step;

    /// <summary>Plans the probes round a point, which is evaluated with them unless its fitness is given.</summary>
    public void Begin(ReadOnlySpan<double> x, Fitness? fitness)
    {
        Debug.Assert(Step > 0);
        x.CopyTo(_centre);
        Centre = fitness ?? Fitness.Failed;
        _nextProbe = fitness is null ? -1 : 0;
        _probes.Count = 0;
        var differenceProbes = IsCentral ? 2 * _box.Dimension : _box.Dimension;
        _endProbe = _nextProbe + PopulationSize.RoundUp(differenceProbes - _nextProbe, multiple);
        _results.AsSpan().Fill((0, Fitness.Failed));
    }

    /// <summary>Reads the last batch's results, and gives the next batch, or null if there is none.</summary>
    public Batch? Next()
    {
        for (var row = 0; row < _probes.Count; row++)
        {
            var probe = _nextProbe + row;
            if (probe < 0) Centre = _probes.Fitness[row];
            else if (probe < _results.Length) _results[probe].Fitness = _probes.Fitness[row];
        }

        _nextProbe += _probes.Count;
        _probes.Count = Math.Min(_probes.Points.Rows, _endProbe - _nextProbe);
        for (var row = 0; row < _probes.Count; row++) WriteProbe(_nextProbe + row, _probes.Points[row]);
        return _probes.Count > 0 ? _probes : null;
    }

    /// <summary>
    /// The gradient from the evaluated probes. A failed or missing probe is replaced by the centre. A derivative that
    /// is unknown or overflows is 0, so the gradient is always finite.
    /// </summary>
    public ReadOnlySpan<double> Estimate()
    {
        Debug.Assert(_nextProbe == _endProbe, "Some probes have not been evaluated.");
        for (var j = 0; j < _box.Dimension; j++)
        {
            var first = ResultOrCentre(j);
            var second = ResultOrCentre(_box.Dimension + j);
            var derivative = (first.Merit - second.Merit) / (first.Offset - second.Offset);
            _gradient[j] = double.IsFinite(derivative) ? derivative : 0;
        }

        return _gradient;
    }

    /// <summary>Shows the evaluated merits to an estimate of their precision.</summary>
    /// <returns>The least amount by which a probe has changed the merit, or 0 if none has.</returns>
    public double Report(OutputPrecision precision)
    {
        var centre = Merit(Centre, Centre);
        var least = 0.0;
        precision.Observe(centre);
        for (var probe = 0; probe < _results.Length; probe++)
        {
            var merit = ResultOrCentre(probe).Merit;
            if (merit == centre) continue;
            precision.Observe(merit);
            if (least == 0 || Math.Abs(merit - centre) < least) least = Math.Abs(merit - centre);
        }

        return least;
    }

    private (double Offset, double Merit) ResultOrCentre(int probe)
    {
        var (offset, fitness) = _results[probe];
        return fitness.IsFailed ? (0, Merit(Centre, Centre)) : (offset, Merit(fitness, Centre));
    }

    private void WriteProbe(int probe, Span<double> x)
    {
        if (probe >= _results.Length)
        {
            _box.Sample(x, context.Random);
            return;
        }

        Blas1.Copy(x, _centre);
        if (probe < 0) return;

        var n = _box.Dimension;
        var j = probe % n;
        var isOneSided = n + j >= _endProbe;
        var isForwardOutside = x[j] + Step * _box.Width[j] > _box.Upper[j];
        var goesBackward = probe >= n || (isOneSided && isForwardOutside);
        var offset = goesBackward ? -Step : Step;
        x[j] = Math.Clamp(x[j] + offset * _box.Width[j], _box.Lower[j], _box.Upper[j]);

        // Slight rounding is overlooked, since it depends on the origin and the search would magnify it.
        var actualOffset = (x[j] - _centre[j]) / _box.Width[j];
        _results[probe].Offset = Math.Abs(actualOffset - offset) < 1e-5 * Step ? offset : actualOffset;
    }
}
