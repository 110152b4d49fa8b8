using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// Finds out why no probe has changed an output, by ever longer steps along one diagonal. Either the output is
/// constant, or it is rounded or computed from rounded numbers, and then its first jump tells how coarsely.
/// </summary>
internal sealed class PlateauScan(ScaledProblem problem, Linearization model, RoundingErrors errors)
{
    private const double Growth = 10, Longest = DifferenceSteps.Longest;

    private readonly bool[] _isSought = new bool[problem.Outputs], _isConstant = new bool[problem.Outputs];
    private readonly double[] _lengths = new double[problem.Multiple];
    private readonly double[] _step = Simd.Row(problem.Dimension);
    private readonly Iterate _probe = new(problem);
    private double _nextLength;
    private int _probes;

    /// <summary>The length within which every rounded output has jumped, or 0 if none has.</summary>
    public double Width { get; private set; }

    public void Reset() => Array.Clear(_isConstant);

    /// <summary>Starts a scan for the outputs whose gradient is zero with steps of this length.</summary>
    public void Begin(double differenceStep)
    {
        for (var k = 0; k < problem.Outputs; k++)
            _isSought[k] = !_isConstant[k] && model.GradientNorm(k) == 0 && (k == 0 || !problem.Kind(k).IsCheap);
        _nextLength = differenceStep;
        _probes = 0;
        Width = 0;
    }

    /// <summary>Reads the last batch's results, and gives the next batch, or null if there is none.</summary>
    public Batch? Next()
    {
        if (_probes > 0) ReadProbes();
        if (!_isSought.AsSpan().Contains(true) || _nextLength >= Longest) return null;

        // The longest step comes first, so that a constant output costs one evaluation.
        problem.Batch.Count = 0;
        for (var row = 0; row < problem.Multiple && _nextLength < Longest; row++)
        {
            if (_probes > 0) _nextLength *= Growth;
            _lengths[row] = _probes == 0 ? Longest : Math.Min(_nextLength, 0.9 * Longest);
            AddProbe(_lengths[row]);
            _probes++;
        }

        _lengths.AsSpan(problem.Batch.Count).Clear();
        problem.FillBatch(_step);
        return problem.Batch;
    }

    private void AddProbe(double length)
    {
        for (var i = 0; i < problem.Dimension; i++)
        {
            var share = DifferenceSteps.Irregular(i) / Math.Sqrt(problem.Dimension);
            _step[i] = model.Centre.Point[i] < 0.5 ? length * share : -length * share;
        }

        model.WritePoint(_probe.Point, _step);
        if (problem.HasGuards && !problem.EvaluateCheap(_probe.Point, _probe.Outputs))
        {
            Blas1.Scal(_step, -1);
            model.WritePoint(_probe.Point, _step);
        }

        problem.Add(_probe.Point);
    }

    private void ReadProbes()
    {
        for (var row = 0; row < problem.Multiple && _lengths[row] > 0; row++)
        {
            problem.Read(problem.Batch, row, _probe);
            var isLongest = _lengths[row] == Longest;
            for (var k = 0; _probe.HasValue && k < problem.Outputs; k++)
            {
                if (!_isSought[k]) continue;
                var change = Math.Abs(_probe.Outputs[k] - model.Centre.Outputs[k]);
                _isConstant[k] = isLongest && change == 0;
                var hasJumped = !isLongest && change > 0;
                _isSought[k] = !_isConstant[k] && !hasJumped;
                if (!hasJumped) continue;

                // The change holds from one to about ten jumps.
                errors.AddJump(k, _probe.Outputs[k], change / Math.Sqrt(Growth));
                Width = _lengths[row];
            }
        }
    }
}
