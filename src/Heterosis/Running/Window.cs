using Heterosis.Search;

namespace Heterosis.Running;

/// <summary>
/// The rows of a batch that are out for evaluation: usually all. Drivers see the unanswered ones as slots 0, 1, 2...
/// </summary>
internal sealed class Window(Tally tally)
{
    private readonly List<int> _rows = [];
    private Batch _batch = new(0, 0);
    private long _firstNumber;
    private int _size, _end, _answered;

    public int Count => _rows.Count;

    public bool IsComplete => _answered == _rows.Count;

    /// <summary>The number of the evaluation that follows the window.</summary>
    public long NextNumber => _firstNumber + _end;

    public ReadOnlySpan<double> Point(int slot) => _batch.Points.Unpadded(_rows[slot]);

    public long Number(int slot) => _firstNumber + _rows[slot];

    /// <summary>Drops the batch, and numbers the next one's rows from the given number.</summary>
    public void Restart(long firstNumber)
    {
        (_firstNumber, _size, _end, _answered) = (firstNumber, 0, 0, 0);
        _rows.Clear();
    }

    public void Begin(Batch batch) => (_batch, _firstNumber, _end, _size) = (batch, NextNumber, 0, batch.Count);

    /// <summary>Moves on to the batch's next rows, if it has more.</summary>
    public bool TryContinue(long mostRows)
    {
        _rows.Clear();
        _answered = 0;
        while (_end < _size && _rows.Count < mostRows) _rows.Add(_end++);
        return _rows.Count > 0;
    }

    public void Answer(int slot, double value, ReadOnlySpan<double> constraints)
    {
        var row = _rows[slot];
        _batch.Fitness[row] = tally.Add(_firstNumber + row, _batch.Points.Unpadded(row), value, constraints);
        if (_batch.Violations is { } violations) tally.LastViolations.CopyTo(violations[row]);
        _answered++;
    }

    /// <summary>Takes the answered slots out, so that drivers see only the rest.</summary>
    public void Remove(IReadOnlySet<long> numbers) =>
        _answered -= _rows.RemoveAll(row => numbers.Contains(_firstNumber + row));
}
