using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// The inequalities that cost no evaluation. They need no model, since they can be tested on every candidate.
/// </summary>
internal sealed class CheapInequalities
{
    private const int ScaleSamples = 15;

    private readonly ConstraintSet _constraints;
    private readonly int[] _cheap;
    private readonly double[] _values, _scales;

    public CheapInequalities(SearchContext context)
    {
        _constraints = context.Constraints;
        _cheap = [.. Enumerable.Range(0, _constraints.Count).Where(k => Covers(_constraints[k]))];
        _values = new double[_constraints.Count];
        _scales = Any ? SampleScales(context) : [];
    }

    public bool Any => _cheap.Length > 0;

    public static bool Covers(ConstraintKind kind) => kind.IsCheap && !kind.IsEquality;

    /// <summary>The sum of their scaled violations at a point of the box, or the most if one is NaN.</summary>
    public double Violation(ReadOnlySpan<double> point)
    {
        if (!Any) return 0;
        _constraints.EvaluateCheap(point, _values);
        var sum = 0.0;
        for (var i = 0; i < _cheap.Length; i++)
        {
            var value = _values[_cheap[i]];
            if (double.IsNaN(value)) return double.MaxValue;
            if (value > 0) sum += Math.Max(value / _scales[i], double.Epsilon);
        }

        return Math.Min(sum, double.MaxValue);
    }

    // Each one's median size at random points, so that no unit outweighs the others.
    private double[] SampleScales(SearchContext context)
    {
        var point = Simd.Row(context.Dimension);
        var samples = new Matrix(_cheap.Length, ScaleSamples);
        for (var sample = 0; sample < ScaleSamples; sample++)
        {
            context.Box.Sample(point, context.Random);
            _constraints.EvaluateCheap(point, _values);
            for (var i = 0; i < _cheap.Length; i++) samples[i, sample] = _values[_cheap[i]];
        }

        var warping = new OutputWarping(ScaleSamples);
        return [.. Enumerable.Range(0, _cheap.Length).Select(i => warping.MedianSize(samples.Unpadded(i)))];
    }
}
