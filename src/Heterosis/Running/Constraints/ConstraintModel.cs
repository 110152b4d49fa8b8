using Heterosis.Numerics;
using Heterosis.Running.Encodings;
using Heterosis.Running.Table;

namespace Heterosis.Running.Constraints;

/// <summary>
/// What a run learns of its constraints from its first points: each one's scale, so that no unit outweighs the others,
/// and which equalities are linear. One that is checked first is sampled at once, since that costs nothing.
/// </summary>
internal sealed class ConstraintModel
{
    private const int LeastSamples = 32, MostVariablesOfPlane = 100;

    private readonly Problem _problem;
    private readonly Constraint[] _constraints;
    private readonly double[] _weights, _widths;
    private readonly Hyperplane?[] _planes;
    private readonly bool _fitsPlanes;

    public ConstraintModel(Problem problem, VariableEncoding encoding)
    {
        _problem = problem;
        _constraints = [.. problem.Constraints];
        _weights = Array.ConvertAll(_constraints, _ => 1.0);
        _planes = new Hyperplane?[_constraints.Length];
        _fitsPlanes = problem.Variables.Count <= MostVariablesOfPlane
            && _constraints.Any(constraint => constraint.Tolerance is not null);
        _widths = _fitsPlanes ? StartWidths(encoding) : [];
        Samples = _fitsPlanes ? Math.Max(LeastSamples, 2 * problem.Variables.Count + 8) : LeastSamples;

        var hasAnythingToLearn = _constraints.Length > 1 || _fitsPlanes;
        NeedsRows = hasAnythingToLearn && _constraints.Any(constraint => !constraint.IsCheckedFirst);
        if (hasAnythingToLearn && _constraints.Any(constraint => constraint.IsCheckedFirst)) SampleFreely(encoding);
    }

    /// <summary>The number of constraints.</summary>
    public int Count => _constraints.Length;

    /// <summary>How many of the run's first rows it learns from.</summary>
    public int Samples { get; }

    /// <summary>Whether it still waits for some of those rows.</summary>
    public bool NeedsRows { get; private set; }

    /// <summary>The equalities that were found to be linear.</summary>
    public Hyperplane[] Planes { get; private set; } = [];

    /// <summary>The sum of the scaled violations. A constraint whose value is unknown adds nothing.</summary>
    public double Violation(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var k = 0; k < _constraints.Length; k++)
        {
            var violation = _constraints[k].Violation(values[k]);

            // Scaling must not round a violation away.
            if (violation > 0) sum += Math.Max(_weights[k] * violation, double.Epsilon);
        }

        return Math.Min(sum, double.MaxValue);
    }

    /// <summary>Learns from those of the first rows that exist. The result depends only on them.</summary>
    public void Learn(EvaluationTable table, long lastNumber)
    {
        NeedsRows = lastNumber < Samples;
        var numbers = Enumerable.Range(1, Samples).Where(number => table.Has(number)).ToList();
        for (var k = 0; k < _constraints.Length; k++)
        {
            if (_constraints[k].IsCheckedFirst) continue;
            Learn(k, numbers.Select(row => new ConstraintSample([.. table.Point(row)], table.Constraints(row)[k])));
        }
    }

    private static double[] StartWidths(VariableEncoding encoding)
    {
        var box = encoding.Box;
        var centre = box.StartCentre();
        var low = new double[encoding.Variables];
        var high = new double[encoding.Variables];
        encoding.Decode([.. centre.Zip(box.StartWidth, (middle, width) => middle - width / 2)], low);
        encoding.Decode([.. centre.Zip(box.StartWidth, (middle, width) => middle + width / 2)], high);
        return [.. low.Zip(high, (least, greatest) => greatest - least)];
    }

    // The points belong to the problem and not to the run, so the seed is fixed.
    private void SampleFreely(VariableEncoding encoding)
    {
        var random = new RandomStream(0);
        var inBox = Simd.Row(encoding.Box.Dimension);
        var points = new double[Samples][];
        foreach (ref var x in points.AsSpan())
        {
            x = new double[encoding.Variables];
            if (encoding.Box.Dimension > 0) encoding.Box.Sample(inBox, random);
            encoding.Decode(inBox, x);
        }

        foreach (var (k, constraint) in _constraints.Index())
        {
            if (!constraint.IsCheckedFirst) continue;
            Learn(k, points.Select(x => new ConstraintSample(x, constraint.ValueOrNaN(x))));
        }
    }

    private void Learn(int k, IEnumerable<ConstraintSample> samples)
    {
        var known = samples.Where(sample => double.IsFinite(sample.Value)).ToList();
        var sizes = known.Select(sample => Math.Abs(sample.Value)).Where(double.IsNormal).Order().ToList();

        // A single constraint has nothing to be weighed against.
        if (_constraints.Length > 1 && sizes.Count > 0) _weights[k] = 1 / sizes[sizes.Count / 2];
        if (!_fitsPlanes || _constraints[k].Tolerance is not { } tolerance) return;
        _planes[k] = Hyperplane.Fit(known, _problem.Variables, _widths, tolerance);
        Planes = [.. _planes.OfType<Hyperplane>()];
    }
}
