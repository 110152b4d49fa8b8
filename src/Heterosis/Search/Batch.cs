using Heterosis.Numerics;

namespace Heterosis.Search;

/// <summary>
/// Points that can be evaluated side by side, and their fitness. A module fills the same one again and again.
/// </summary>
/// <param name="capacity">The most points.</param>
/// <param name="dimension">The coordinates of a point.</param>
/// <param name="constraints">How many constraints' values it receives: none, or all that the problem has.</param>
internal sealed class Batch(int capacity, int dimension, int constraints = 0)
{
    private readonly Fitness[] _fitness = new Fitness[capacity];

    public Matrix Points { get; } = new(capacity, dimension);

    /// <summary>How many rows are in use.</summary>
    public int Count { get; set; } = capacity;

    public Span<Fitness> Fitness => _fitness.AsSpan(0, Count);

    /// <summary>
    /// Receives each point's signed constraint values, which are NaN where they are unknown. Only cheap ones are known
    /// at a point without a value.
    /// </summary>
    public Matrix? Constraints { get; } = constraints > 0 ? new(capacity, constraints) : null;

    /// <summary>
    /// Whether the run moves the points onto the linear equalities that it has found. A module that models constraints
    /// needs its points where it put them. If an equality is hard, they are moved all the same.
    /// </summary>
    public bool IsRepaired { get; init; } = true;

    /// <summary>Receives each point's evaluation number, by which the run's table has the rest, if wanted.</summary>
    public long[]? Numbers { get; init; }

    /// <summary>The module that has ended an iteration, if this is a pause. A pause has no points.</summary>
    public IModule? Paused { get; private init; }

    public static Batch Empty { get; } = new(0, 0);

    public static Batch Pause(IModule module) => new(0, 0) { Paused = module };

    /// <summary>Copies of the evaluated points.</summary>
    public IReadOnlyList<Solution> BestFirst(Ranking ranking)
    {
        var order = new int[Count];
        ranking.Sort(Fitness, order);
        return Array.ConvertAll(order, row => new Solution(Points[row].ToArray(), _fitness[row]));
    }

    /// <summary>A point's signed constraint values, or none if the batch does not receive them.</summary>
    public Span<double> ConstraintsOf(int row) => Constraints is null ? [] : Constraints.Unpadded(row);

    /// <summary>Whether a point has a value, and a finite one for each constraint that the batch receives.</summary>
    public bool HasOutputs(int row)
    {
        if (_fitness[row].IsFailed || _fitness[row].LacksValue) return false;
        foreach (var constraint in ConstraintsOf(row))
        {
            if (!double.IsFinite(constraint)) return false;
        }

        return true;
    }

    /// <summary>Takes the result of another batch's row: its fitness, and whatever else this batch receives.</summary>
    public void CopyResult(int row, Batch source, int sourceRow)
    {
        _fitness[row] = source._fitness[sourceRow];
        if (Constraints is not null) source.ConstraintsOf(sourceRow).CopyTo(Constraints[row]);
    }

    public void Set(int row, ReadOnlySpan<double> point, Fitness fitness)
    {
        Blas1.Copy(Points[row], point);
        _fitness[row] = fitness;
    }
}
