namespace Heterosis.Search;

/// <summary>
/// A coordinate of the box that is rounded before an evaluation. Its levels are consecutive whole numbers: an integer's
/// values, or the places of stepped or listed ones.
/// </summary>
/// <param name="Coordinate">Its place in the box.</param>
/// <param name="Least">The lowest level.</param>
/// <param name="Greatest">The highest level.</param>
/// <param name="Unrounded">The increasing map from the coordinate to levels, before they are rounded.</param>
/// <param name="PositionOf">Its inverse. At a level plus 0.5, it gives the threshold to the next level.</param>
internal sealed record IntegerCoordinate(
    int Coordinate, double Least, double Greatest, Func<double, double> Unrounded, Func<double, double> PositionOf)
{
    public double LevelAt(double position) => Math.Clamp(Math.Round(Unrounded(position)), Least, Greatest);
}
