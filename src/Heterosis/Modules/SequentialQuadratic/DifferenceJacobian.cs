using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// Estimates the gradients of all outputs by finite differences. Probes stay within the bounds and the guarded
/// constraints, and one that fails is tried again on the other side. Idle workers make some differences central.
/// </summary>
internal sealed class DifferenceJacobian(ScaledProblem problem, Linearization model, CheapProjection projection)
{
    private const int MostShortenings = 5;

    private readonly int _n = problem.Dimension;
    private readonly Iterate _base = new(problem), _probe = new(problem);

    // Probes i and n + i move variable i. An offset of 0 marks one that is missing, and a row of -1 one that is read.
    private readonly double[] _offsets = new double[2 * problem.Dimension];
    private readonly int[] _rows = new int[2 * problem.Dimension];
    private readonly Matrix _outputs = new(2 * problem.Dimension, problem.Outputs);
    private bool _isBaseMoved;
    private int _batches;

    /// <summary>Plans the probes round the model's centre, with a step for each variable.</summary>
    public void Begin(ReadOnlySpan<double> steps, bool isCentral)
    {
        _base.CopyFrom(model.Centre);
        _isBaseMoved = false;
        _batches = 0;

        // In a corner of guarded constraints a variable can be blocked both ways, so the probes start further inside.
        var longest = 0.0;
        foreach (var step in steps) longest = Math.Max(longest, step);
        var share = 1.0;
        for (var attempt = 0; !TryPlanFirstProbes(steps, share) && attempt < MostShortenings; attempt++)
        {
            if (attempt > 0) share /= 10;
            model.Centre.Point.CopyTo(_base.Point, 0);
            _isBaseMoved = projection.TryMoveInside(_base.Point, share * longest);
        }

        var count = _isBaseMoved ? _n + 1 : _n;
        var seconds = isCentral ? _n : Math.Min(_n, PopulationSize.RoundUp(count, problem.Multiple) - count);
        _offsets.AsSpan(_n).Clear();
        for (var i = 0; i < seconds; i++) _offsets[_n + i] = FirstAllowed(i, -_offsets[i], 2 * _offsets[i]);

        problem.Batch.Count = 0;
        if (_isBaseMoved) problem.Add(_base.Point);
        for (var probe = 0; probe < 2 * _n; probe++) AddProbe(probe);
    }

    /// <summary>Reads the last batch's results, and gives the next, or null once the Jacobian is written.</summary>
    public Batch? Next()
    {
        if (_batches > 0) ReadProbes(mayRetry: _batches == 1);
        _batches++;
        if (problem.Batch.Count == 0)
        {
            WriteJacobian();
            return null;
        }

        problem.FillBatch(_probe.Point);
        return problem.Batch;
    }

    /// <summary>Shows an output's values at the probes to its estimate of precision.</summary>
    public void Report(int output, OutputPrecision precision)
    {
        for (var probe = 0; probe < 2 * _n; probe++)
        {
            if (_offsets[probe] != 0) precision.Observe(_outputs[probe, output] / problem.Scale(output));
        }
    }

    private bool TryPlanFirstProbes(ReadOnlySpan<double> steps, double share)
    {
        for (var i = 0; i < _n; i++) _offsets[i] = FirstAllowed(i, share * steps[i], -share * steps[i]);
        return !problem.HasGuards || !_offsets.AsSpan(0, _n).Contains(0);
    }

    private double FirstAllowed(int variable, double preferred, double other)
    {
        if (IsAllowed(variable, preferred)) return preferred;
        return IsAllowed(variable, other) ? other : 0;
    }

    private bool IsAllowed(int variable, double offset)
    {
        if (_base.Point[variable] + offset is < 0 or > 1) return false;
        return !problem.HasGuards || problem.EvaluateCheap(Moved(variable, offset), _probe.Outputs);
    }

    private double[] Moved(int variable, double offset)
    {
        _base.Point.CopyTo(_probe.Point, 0);
        _probe.Point[variable] += offset;
        return _probe.Point;
    }

    private void AddProbe(int probe) =>
        _rows[probe] = _offsets[probe] == 0 ? -1 : problem.Add(Moved(probe % _n, _offsets[probe]));

    private void ReadProbes(bool mayRetry)
    {
        if (mayRetry && _isBaseMoved) problem.Read(problem.Batch, 0, _base);
        for (var probe = 0; probe < 2 * _n; probe++)
        {
            if (_rows[probe] < 0) continue;
            problem.Read(problem.Batch, _rows[probe], _probe);
            _probe.Outputs.CopyTo(_outputs[probe]);
            _rows[probe] = -1;
        }

        problem.Batch.Count = 0;
        for (var i = 0; i < _n; i++)
        {
            var first = _offsets[i];
            var needsOtherSide = mayRetry && _offsets[_n + i] == 0 && double.IsNaN(_outputs[i, 0]);
            if (double.IsNaN(_outputs[i, 0])) _offsets[i] = 0;
            if (double.IsNaN(_outputs[_n + i, 0])) _offsets[_n + i] = 0;
            if (!needsOtherSide || !IsAllowed(i, -first)) continue;
            _offsets[i] = -first;
            AddProbe(i);
        }
    }

    // With two probes, the derivative is that of the parabola through them and the base. With none, it counts as 0.
    private void WriteJacobian()
    {
        problem.Context.Work.Add(WorkCounter.Scalar * problem.Outputs * _n);
        for (var i = 0; i < _n; i++)
        {
            var a = _offsets[i];
            var b = _offsets[_n + i];
            for (var k = 0; k < problem.Outputs; k++)
            {
                var first = a == 0 ? 0 : (_outputs[i, k] - _base.Outputs[k]) / a;
                var second = b == 0 ? 0 : (_outputs[_n + i, k] - _base.Outputs[k]) / b;
                var derivative = a == 0 || b == 0 ? first + second : (b * first - a * second) / (b - a);
                model.Jacobian[k, i] = double.IsFinite(derivative) ? derivative : 0;
            }
        }
    }
}
