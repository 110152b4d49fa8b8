using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// The exact penalty function f + π ‖max(c, 0)‖, by which the centre is chosen and steps are judged. Each constraint is
/// divided by its slope, so that its value is about a distance. A small margin is added to it, since a search that aims
/// at the boundary itself would arrive from outside and never be feasible.
/// </summary>
internal sealed class ExactPenalty(InterpolationSet set, ModelledOutputs outputs, Inequality[] inequalities)
{
    // A margin is a share of the resolution, which grows with each failed evaluation.
    private const double FirstMarginShare = 1e-6, MarginGrowth = 100, LargestMarginShare = 0.1;

    // The penalty falls again if it exceeds what a step needs by the first factor, but at a time only by the second.
    private const double Excessive = 8, Decay = 4, LeastPenalty = 1e-12;

    private readonly double[] _weights = new double[outputs.Count], _margins = new double[inequalities.Length];
    private double _marginShare;
    private bool _mayDecay;

    /// <summary>π</summary>
    public double Penalty { get; private set; }

    public Inequality[] Inequalities => inequalities;

    /// <summary>The factor of its output in inequality j.</summary>
    public double FactorOf(int j) => inequalities[j].Sign * _weights[inequalities[j].Output];

    public void Reset()
    {
        Array.Fill(_weights, 1);
        _marginShare = FirstMarginShare;
    }

    /// <summary>Fits the weights and margins to a new resolution. The next step sets the penalty anew.</summary>
    public void Rescale(QuadraticModels models, double resolution)
    {
        Penalty = 0;
        var extent = set.DistanceOf(set.NearestFirst()[^1]);
        for (var j = 1; j < outputs.Count; j++)
        {
            var slope = Math.Max(Blas1.Nrm2(models.Gradient(j)), outputs.Range(set.Points, j) / (2 * extent));
            if (double.IsFinite(slope) && slope > 1e-30) _weights[j] = 1 / slope;
        }

        SetMargins(resolution);
    }

    /// <summary>Keeps farther from the boundary, beyond which the objective may be undefined.</summary>
    public void WidenMargins(double resolution)
    {
        _marginShare = Math.Min(MarginGrowth * _marginShare, LargestMarginShare);
        SetMargins(resolution);
    }

    /// <summary>An inequality's weighted value, with its margin.</summary>
    public double Constraint(Batch batch, int row, int j) =>
        Weigh(inequalities[j].Excess(batch.ConstraintsOf(row)), j) + _margins[j];

    public double Violation(Batch batch, int row)
    {
        var sum = 0.0;
        for (var j = 0; j < inequalities.Length; j++)
        {
            var excess = Math.Max(0, Constraint(batch, row, j));
            sum += excess * excess;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>By how much a point's merit is below the centre's.</summary>
    public double Gain(Batch batch, int row) =>
        outputs[set.Points, set.Centre, 0] - outputs[batch, row, 0]
        + Penalty * (Violation(set.Points, set.Centre) - Violation(batch, row));

    /// <summary>Keeps the penalty well above the least that a step needs, but not far above.</summary>
    /// <returns>Whether another point has become the centre.</returns>
    public bool RequirePenalty(double least)
    {
        if (least > 0 && Penalty > Excessive * least && _mayDecay) Penalty = Math.Max(Penalty / Decay, 2 * least);
        _mayDecay = true;
        if (Penalty > 1.5 * least) return false;
        Penalty = Math.Max(2 * least, LeastPenalty);
        var before = set.Centre;
        for (var k = 0; k < set.Count; k++)
        {
            if (Gain(set.Points, k) > 0) set.Centre = k;
        }

        // A penalty that fell at once could bring back the old centre, for ever.
        _mayDecay = set.Centre == before;
        return set.Centre != before;
    }

    private double Weigh(double amount, int j) =>
        _weights[inequalities[j].Output] * outputs.Scale(amount, inequalities[j].Output);

    private void SetMargins(double resolution)
    {
        for (var j = 0; j < inequalities.Length; j++)
            _margins[j] = Math.Min(_marginShare * resolution, Weigh(inequalities[j].WidestMargin, j));
    }
}
