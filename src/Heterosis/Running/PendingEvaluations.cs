using Heterosis.Search;

namespace Heterosis.Running;

/// <summary>
/// The rows of the current batch that are out for evaluation, which are usually all of them. Drivers see the ones that
/// the journal did not answer as slots 0, 1, 2 and so on.
/// </summary>
internal sealed class PendingEvaluations(EvaluationHistory history)
{
    private Batch _batch = new(0, 0);
    private long _firstNumber;
    private int _size, _start, _end, _answered;

    // After the journal has answered some rows, the batch's row for each slot that is left. Otherwise null.
    private int[]? _rows;

    public int Count { get; private set; }

    public bool IsComplete => _answered == Count;

    /// <summary>The number of the evaluation that follows these.</summary>
    public long NextNumber => _firstNumber + _end;

    public ReadOnlySpan<double> Point(int slot) => _batch.Points.Unpadded(Row(slot));

    public long Number(int slot) => _firstNumber + Row(slot);

    /// <summary>Drops the batch, and numbers the next one's rows from the given number.</summary>
    public void Restart(long firstNumber)
    {
        _firstNumber = firstNumber;
        _size = 0;
        _end = 0;
        _answered = 0;
        Count = 0;
    }

    public void Begin(Batch batch)
    {
        _batch = batch;
        _firstNumber = NextNumber;
        _end = 0;
        _size = batch.Count;
    }

    /// <summary>Moves on to the batch's next rows, if it has more.</summary>
    public bool TryContinue(long mostRows)
    {
        _start = _end;
        _rows = null;
        _answered = 0;
        Count = (int)Math.Min(_size - _end, mostRows);
        _end += Count;
        return Count > 0;
    }

    public void Answer(int slot, double value, ReadOnlySpan<double> responses)
    {
        var row = Row(slot);
        var batch = _batch;
        batch.Fitness[row] = history.Add(_firstNumber + row, batch.Points.Unpadded(row), value, responses);
        if (batch.Constraints is { } constraints) responses[..constraints.Columns].CopyTo(constraints[row]);
        if (batch.Numbers is { } numbers) numbers[row] = _firstNumber + row;
        _answered++;
    }

    /// <summary>Takes the answered slots out, so that drivers see only the rest.</summary>
    public void Remove(IReadOnlySet<long> numbers)
    {
        _rows = [.. Enumerable.Range(0, Count).Where(slot => !numbers.Contains(Number(slot))).Select(Row)];
        _answered -= Count - _rows.Length;
        Count = _rows.Length;
    }

    /// <summary>After a pause, keeps at most so many of the slots that no driver has begun.</summary>
    public void KeepUnanswered(long mostRows)
    {
        var left = (int)Math.Min(Count - _answered, mostRows);
        _rows = [.. Enumerable.Range(_answered, left).Select(Row)];
        _answered = 0;
        Count = left;
    }

    private int Row(int slot) => _rows?[slot] ?? _start + slot;
}
