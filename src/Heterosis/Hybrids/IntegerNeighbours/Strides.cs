using Heterosis.Search;

namespace Heterosis.Hybrids.IntegerNeighbours;

/// <summary>
/// By how many levels each integer changes. As in a pattern search, a stride doubles while its integer keeps moving in
/// one direction, so that a wide range is crossed in few steps.
/// </summary>
/// <param name="box">The box that holds the integers.</param>
/// <param name="firstShare">The first strides, as a share of the levels from which searches start.</param>
internal sealed class Strides(Box box, double firstShare)
{
    private readonly int[] _directions = new int[box.Integers.Length];

    public double[] Lengths { get; } = [.. box.Integers.Select(integer => FirstLength(integer, box, firstShare))];

    /// <summary>Learns from a step that was a gain.</summary>
    public void Follow(double[] from, double[] to)
    {
        foreach (var (i, integer) in box.Integers.Index())
        {
            var j = integer.Coordinate;
            var direction = Math.Sign(integer.LevelAt(to[j]) - integer.LevelAt(from[j]));
            var keepsGoing = direction != 0 && direction == _directions[i];
            Lengths[i] = keepsGoing ? 2 * Lengths[i] : Math.Ceiling(Lengths[i] / 2);
            _directions[i] = direction;
        }
    }

    /// <summary>Shortens the strides after no neighbour was a gain. False if all were 1 already.</summary>
    public bool TryShorten()
    {
        var anyLong = Lengths.Any(length => length > 1);
        foreach (ref var length in Lengths.AsSpan()) length = Math.Ceiling(length / 4);
        Array.Clear(_directions);
        return anyLong;
    }

    private static double FirstLength(IntegerCoordinate integer, Box box, double share)
    {
        var j = integer.Coordinate;
        var centre = box.StartCentre()[j];
        var levels = integer.LevelAt(centre + share * box.StartWidth[j]) - integer.LevelAt(centre);
        return Math.Max(1, levels);
    }
}
