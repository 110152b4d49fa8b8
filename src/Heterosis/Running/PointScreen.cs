using Heterosis.Running.Constraints;
using Heterosis.Running.Table;
using Heterosis.Search;

namespace Heterosis.Running;

/// <summary>
/// Answers the points of a batch that need no evaluation, and passes on the rest. Those are the points that the table
/// knows, repeats within the batch, and points that break a hard constraint.
/// </summary>
internal sealed class PointScreen(Problem problem, EvaluationHistory history)
{
    private const double WeightOfRejection = 0.01;
    private const int Answered = -1;

    private readonly Constraint[] _constraints = [.. problem.Constraints];
    private readonly bool _hasHard = problem.Constraints.Any(constraint => constraint.IsHard);
    private readonly double[] _values = new double[problem.Constraints.Count];
    private Batch _unknown = new(0, problem.Variables.Count);

    // For each row of the proposed batch, its row in the batch that is evaluated.
    private int[] _rows = [];

    // A hash table of the rows of that batch, counted from 1.
    private int[] _slots = [];

    /// <summary>Whether a point may be answered without an evaluation.</summary>
    public bool SkipsPoints => _hasHard || UsesTable;

    /// <summary>Whether batches must go through the screen at present.</summary>
    public bool IsNeeded => SkipsPoints || history.Constraints.NeedsRows;

    private bool UsesTable => history.Remembers && !problem.IsNoisy;

    /// <summary>The first hard constraint that a point breaks, or null.</summary>
    public static Constraint? BrokenBy(ReadOnlySpan<double> x, IReadOnlyList<Constraint> constraints)
    {
        for (var k = 0; k < constraints.Count; k++)
        {
            if (!constraints[k].IsHard) continue;
            var value = constraints[k].ValueOrNaN(x);
            if (double.IsNaN(value) || constraints[k].Violation(value) > 0) return constraints[k];
        }

        return null;
    }

    /// <summary>Answers what it can, and gives the batch of the points that are left, which may be empty.</summary>
    public Batch Begin(Batch proposed)
    {
        Reserve(proposed.Points.Rows);
        var slots = _slots.AsSpan(0, PointHash.SlotsFor(proposed.Count));
        slots.Clear();
        var count = 0;
        for (var row = 0; row < proposed.Count; row++)
        {
            var x = proposed.Points.Unpadded(row);
            _rows[row] = Answered;
            if (Answer(x) is { } fitness)
            {
                proposed.Fitness[row] = fitness;
                if (proposed.Constraints is not null) _values.CopyTo(proposed.ConstraintsOf(row));
                continue;
            }

            ref var twin = ref slots[UsesTable ? SlotOf(x, slots) : row];
            if (twin == 0)
            {
                x.CopyTo(_unknown.Points[count]);
                count++;
                twin = count;
            }
            else
            {
                history.Skipped++;
            }

            _rows[row] = twin - 1;
        }

        _unknown.Count = count;
        return _unknown;
    }

    /// <summary>Completes the proposed batch, once the points that were left have been evaluated.</summary>
    public void End(Batch proposed)
    {
        var mayRescale = history.Constraints.NeedsRows;
        history.Learn();
        for (var row = 0; row < proposed.Count; row++)
        {
            var evaluated = _rows[row];
            if (evaluated == Answered) continue;
            proposed.CopyResult(row, _unknown, evaluated);
            if (mayRescale) proposed.Fitness[row] = history.FitnessOf(_unknown.Numbers![evaluated]);
        }

        history.DropUnneededTable();
    }

    // An answer also leaves the constraints' values in _values.
    private Fitness? Answer(ReadOnlySpan<double> x)
    {
        if (UsesTable && history.Table!.Find(x) is > 0 and var number)
        {
            history.Skipped++;
            history.Table.Constraints(number).CopyTo(_values);
            return history.FitnessOf(number);
        }

        if (!_hasHard || BrokenBy(x, _constraints) is null) return null;
        history.Skipped += WeightOfRejection;
        ConstraintSets.EvaluateCheap(_constraints, x, _values);
        return history.FitnessOf(double.NaN, _values);
    }

    private int SlotOf(ReadOnlySpan<double> x, Span<int> slots)
    {
        var mask = slots.Length - 1;
        var slot = PointHash.Of(x) & mask;
        while (slots[slot] != 0 && !PointHash.AreEqual(_unknown.Points.Unpadded(slots[slot] - 1), x))
            slot = (slot + 1) & mask;
        return slot;
    }

    private void Reserve(int rows)
    {
        if (_rows.Length >= rows) return;
        _unknown = new Batch(rows, problem.Variables.Count, _constraints.Length) { Numbers = new long[rows] };
        _rows = new int[rows];
        _slots = new int[PointHash.SlotsFor(rows)];
    }
}
