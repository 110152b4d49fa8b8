namespace Heterosis.Hybrids.IntegerNeighbours;

/// <summary>A new level for one variable of an <see cref="Assignment"/>.</summary>
internal readonly record struct LevelChange(int Variable, double Level);
