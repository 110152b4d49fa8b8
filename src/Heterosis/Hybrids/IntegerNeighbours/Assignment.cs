using Heterosis.Search;

namespace Heterosis.Hybrids.IntegerNeighbours;

/// <summary>
/// A value for each discrete variable: the levels of the box's integers, followed by the choices of its categories.
/// </summary>
internal sealed class Assignment : IEquatable<Assignment>
{
    private readonly double[] _levels;

    private Assignment(double[] levels) => _levels = levels;

    public double this[int variable] => _levels[variable];

    public static Assignment At(Box box, double[] point) => new(
    [
        .. box.Integers.Select(integer => integer.LevelAt(point[integer.Coordinate])),
        .. box.Categories.Select(category => (double)category.ChoiceAt(point)),
    ]);

    public Assignment After(IEnumerable<LevelChange> changes)
    {
        double[] levels = [.. _levels];
        foreach (var change in changes) levels[change.Variable] = change.Level;
        return new Assignment(levels);
    }

    /// <summary>Each integer so many levels down and up, as far as its bounds allow, and each other choice.</summary>
    public IEnumerable<LevelChange> Changes(Box box, double[] strides)
    {
        foreach (var (variable, integer) in box.Integers.Index())
        {
            var level = _levels[variable];
            if (level > integer.Least)
                yield return new LevelChange(variable, Math.Max(level - strides[variable], integer.Least));
            if (level < integer.Greatest)
                yield return new LevelChange(variable, Math.Min(level + strides[variable], integer.Greatest));
        }

        foreach (var (place, category) in box.Categories.Index())
        {
            var variable = box.Integers.Length + place;
            for (var choice = 0; choice < category.Choices; choice++)
            {
                if (choice != _levels[variable]) yield return new LevelChange(variable, choice);
            }
        }
    }

    /// <summary>Writes the discrete coordinates of a point, and leaves its reals.</summary>
    public void WriteTo(Box box, Span<double> point)
    {
        for (var i = 0; i < box.Integers.Length; i++)
            point[box.Integers[i].Coordinate] = box.Integers[i].PositionOf(_levels[i]);
        for (var i = 0; i < box.Categories.Length; i++)
            box.Categories[i].Choose(point, (int)_levels[box.Integers.Length + i]);
    }

    public bool Equals(Assignment? other) => other is not null && _levels.AsSpan().SequenceEqual(other._levels);

    public override bool Equals(object? obj) => Equals(obj as Assignment);

    public override int GetHashCode() => _levels.Aggregate(0, HashCode.Combine);
}
