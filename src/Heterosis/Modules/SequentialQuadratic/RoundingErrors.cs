using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// The rounding error of each scaled output near the model's centre. It is the largest of three: that of doubles, half
/// the spacing that the output's digits show, and half a jump that a <see cref="PlateauScan"/> has found.
/// </summary>
internal sealed class RoundingErrors(ScaledProblem problem, Linearization model)
{
    private const double OfDoubles = 4e-16;

    private readonly OutputPrecision[] _precisions =
        [.. Enumerable.Range(0, problem.Outputs).Select(_ => new OutputPrecision())];
    private readonly double[] _errors = new double[problem.Outputs], _jumps = new double[problem.Outputs];
    private readonly double[] _lastValues = new double[problem.Outputs];
    private double _objectiveAtJump;

    /// <summary>The rounding error of a coordinate, as a share of its range.</summary>
    public double Resolution { get; } = ResolutionOf(problem.Context.Box);

    /// <summary>Whether some error rests on a jump, which may have been found far from here.</summary>
    public bool UsesJumps { get; private set; }

    public double this[int output] => _errors[output];

    /// <summary>The error of the objective plus the weighted constraints.</summary>
    public double Of(ReadOnlySpan<double> weights)
    {
        var sum = _errors[0];
        for (var k = 1; k < _errors.Length; k++) sum += Math.Abs(weights[k]) * _errors[k];
        return sum;
    }

    public void Reset() => Array.Clear(_jumps);

    /// <summary>Takes the value to which an output has jumped from a plateau round the centre.</summary>
    public void AddJump(int output, double value, double jump)
    {
        _precisions[output].Observe(value / problem.Scale(output));
        _jumps[output] = jump;
        _lastValues[output] = model.Centre.Outputs[output];
        if (output == 0) _objectiveAtJump = Math.Abs(model.Centre.Outputs[0]);
    }

    /// <summary>Estimates the errors from the latest probes, and sets the model's margins by them.</summary>
    public void Update(DifferenceJacobian differences, double longestStep)
    {
        UsesJumps = false;
        for (var k = 0; k < _errors.Length; k++)
        {
            var value = model.Centre.Outputs[k];
            var slope = model.GradientNorm(k);

            // A lesser change shows that the jump came from a true plateau, or from a kink.
            var change = Math.Abs(value - _lastValues[k]);
            if (change > 0 && change < _jumps[k] / 10) _jumps[k] = change;
            _lastValues[k] = value;

            _precisions[k].Observe(value / problem.Scale(k));
            differences.Report(k, _precisions[k]);
            var spacing = _precisions[k].Spacing() * problem.Scale(k);
            var ofDoubles = OfDoubles * Math.Abs(value) + Resolution * slope;
            var ofDigits = (spacing > ofDoubles ? spacing : JumpOf(k)) / 2;
            UsesJumps |= spacing <= ofDoubles && ofDigits > ofDoubles;
            _errors[k] = Math.Max(ofDoubles, ofDigits);
            if (k == 0) continue;

            // Where points fail, perhaps beyond this constraint, the probes need room. The run moves a point that
            // lies at the very edge of a hard equality.
            var room = problem.HasUnexplainedFailures ? 2 * longestStep * slope : 0;
            var edge = problem.Kind(k).IsHard ? 0.002 * problem.Upper(k) : 0;
            model.Margins[k] = Math.Max(10 * ofDoubles + ofDigits, Math.Max(room, edge));
        }
    }

    // Only a box far from the origin has coarse coordinates. Lesser differences must not change the search.
    private static double ResolutionOf(Box box)
    {
        var coarsest = 0.0;
        foreach (var j in box.Reals)
            coarsest = Math.Max(coarsest, Math.Max(Math.Abs(box.Lower[j]), Math.Abs(box.Upper[j])) / box.Width[j]);
        return coarsest > 100 ? OfDoubles * coarsest : OfDoubles;
    }

    // An objective's jumps usually shrink with it. If they do not, another scan finds that out.
    private double JumpOf(int output)
    {
        var size = Math.Abs(model.Centre.Outputs[0]);
        return output == 0 && size < _objectiveAtJump ? _jumps[0] * (size / _objectiveAtJump) : _jumps[output];
    }
}
