using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Hybrids.IntegerNeighbours;

/// <summary>
/// Predicts what a neighbouring assignment is worth once its reals have adjusted. The value and the constraints are
/// modelled as sums of the effects of single changes, and as linear in the reals. As in Exler and Schittkowski's MISQP
/// (Optimization Letters 1, 2007), the effects come from neighbours, since no point between integers can be evaluated.
/// </summary>
internal sealed class NeighbourModel
{
    // The step of a real's probe is wide enough for outputs that are printed to six digits.
    private const double ProbeStep = 1e-3;

    // A real's effect is taken over this share of its range, when it is compared with those of the changes.
    private const double TypicalStep = 0.1;

    // The weight of the greatest scaled violation beside the scaled value.
    private const double Penalty = 30;

    private readonly SearchContext _context;
    private readonly UnitCube _cube;
    private readonly double[] _centre, _shares, _steps, _scales, _gradient, _outputs, _cheap;
    private readonly IReadOnlyList<LevelChange> _changes;
    private readonly QuadraticProgram _program;

    /// <param name="context">The search that it is part of.</param>
    /// <param name="centre">The point whose neighbours are predicted.</param>
    /// <param name="changes">The single changes of its assignment.</param>
    /// <param name="multiple">The probes are filled up to a multiple of this with random points.</param>
    public NeighbourModel(SearchContext context, double[] centre, IReadOnlyList<LevelChange> changes, int multiple)
    {
        _context = context;
        _centre = centre;
        _changes = changes;
        _cube = new UnitCube(context.Box);
        _shares = new double[Reals];
        _cube.FromBox(centre, _shares);
        _steps = Array.ConvertAll(_shares, share => share + ProbeStep <= 1 ? ProbeStep : -ProbeStep);
        _scales = new double[Outputs];
        _outputs = new double[Outputs];
        _cheap = new double[context.Constraints.Count];
        _gradient = Simd.Row(Reals + 1);
        _program = new QuadraticProgram(Reals + 1, 2 * context.Constraints.Count);
        Probes = context.NewBatch(PopulationSize.RoundUp(changes.Count + Reals + 1, multiple));
        WriteProbes();
    }

    /// <summary>The points to evaluate first: one for each change, one for each real, and the centre.</summary>
    public Batch Probes { get; }

    private int Reals => _cube.Dimension;

    // The constraints, and then the value.
    private int Outputs => _context.Constraints.Count + 1;

    private int CentreRow => _changes.Count + Reals;

    /// <summary>Sets up the model, once the probes have been evaluated.</summary>
    public void Fit()
    {
        for (var output = 0; output < Outputs; output++)
        {
            var greatest = 0.0;
            for (var row = 0; row < _changes.Count; row++) greatest = Math.Max(greatest, Math.Abs(Effect(row, output)));
            for (var i = 0; i < Reals; i++) greatest = Math.Max(greatest, TypicalStep * Math.Abs(Slope(i, output)));
            _scales[output] = double.IsNormal(greatest) ? greatest : double.PositiveInfinity;
        }

        // The variables are the reals' steps and the greatest violation t. Each side of a constraint gives a row.
        for (var i = 0; i < Reals; i++)
        {
            _gradient[i] = Slope(i, Outputs - 1) / _scales[^1];
            _program.Constraints.SetBounds(i, -_shares[i], 1 - _shares[i]);
        }

        _gradient[Reals] = Penalty;
        _program.Constraints.SetBounds(Reals, 0, double.PositiveInfinity);
        var normal = new double[Reals + 1];
        normal[Reals] = -1;
        foreach (var (k, sign) in Sides())
        {
            for (var i = 0; i < Reals; i++) normal[i] = sign * Slope(i, k) / _scales[k];
            _program.Constraints.AddRow(normal, 0);
        }
    }

    /// <summary>The predicted merit of some changes together, of which less is better.</summary>
    /// <param name="chosen">Their places among the single changes.</param>
    /// <param name="point">Holds their assignment at the centre's reals, and receives the adjusted reals.</param>
    public double Predict(IReadOnlyList<int> chosen, Span<double> point)
    {
        _context.Work.Add(WorkCounter.Scalar * Outputs * (Reals + 1.0) * (Reals + 1));
        PredictOutputs(chosen, point);
        foreach (var (row, (k, sign)) in Sides().Index())
        {
            var excess = sign * _outputs[k] - (_context.Constraints[k].Tolerance ?? 0);
            var limit = -excess / _scales[k];
            _program.Constraints.SetRowLimits(row, double.NegativeInfinity, double.IsFinite(limit) ? limit : 0);
        }

        if (!_program.TrySolve(_gradient)) return double.PositiveInfinity;
        var solution = _program.Solution;
        var merit = _outputs[^1] / _scales[^1] + Blas1.Dot(_gradient, solution) + Blas1.Dot(solution, solution) / 2;
        Span<double> adjusted = stackalloc double[Reals];
        for (var i = 0; i < Reals; i++) adjusted[i] = _shares[i] + solution[i];
        _cube.ToBox(adjusted, point);
        return double.IsNaN(merit) ? double.PositiveInfinity : merit;
    }

    // The value is predicted as its change from the centre. A cheap constraint needs no prediction.
    private void PredictOutputs(IReadOnlyList<int> chosen, ReadOnlySpan<double> point)
    {
        _context.Constraints.EvaluateCheap(point, _cheap);
        for (var output = 0; output < Outputs; output++)
        {
            var isValue = output == Outputs - 1;
            var sum = isValue ? 0 : Output(CentreRow, output);
            foreach (var row in chosen) sum += Effect(row, output);
            _outputs[output] = isValue || double.IsNaN(_cheap[output]) ? sum : _cheap[output];
        }
    }

    private IEnumerable<(int Constraint, int Sign)> Sides()
    {
        for (var k = 0; k < _context.Constraints.Count; k++)
        {
            yield return (k, 1);
            if (_context.Constraints[k].IsEquality) yield return (k, -1);
        }
    }

    private double Output(int row, int output)
    {
        if (output < Outputs - 1) return Probes.ConstraintsOf(row)[output];
        var fitness = Probes.Fitness[row];
        return fitness.IsFailed || fitness.LacksValue ? double.NaN : fitness.Value;
    }

    // An effect that is unknown counts as none.
    private double Effect(int row, int output)
    {
        var effect = Output(row, output) - Output(CentreRow, output);
        return double.IsFinite(effect / ProbeStep) ? effect : 0;
    }

    private double Slope(int real, int output) => Effect(_changes.Count + real, output) / _steps[real];

    private void WriteProbes()
    {
        var box = _context.Box;
        var assignment = Assignment.At(box, _centre);
        for (var row = 0; row <= CentreRow; row++) Blas1.Copy(Probes.Points[row], _centre);
        foreach (var (row, change) in _changes.Index()) assignment.After([change]).WriteTo(box, Probes.Points[row]);
        foreach (var (i, j) in box.Reals.Index()) Probes.Points[_changes.Count + i, j] += _steps[i] * box.Width[j];
        for (var row = CentreRow + 1; row < Probes.Count; row++) box.Sample(Probes.Points[row], _context.Random);
    }
}
