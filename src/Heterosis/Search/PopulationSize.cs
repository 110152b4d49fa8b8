using Heterosis.Parameters;

namespace Heterosis.Search;

/// <summary>The number of points in a generation, which every module takes from the same parameters.</summary>
internal static class PopulationSize
{
    /// <summary>DE's simplest mutation needs four distinct members.</summary>
    public const int Least = 4;

    // Restarts stop enlarging a population at this many numbers, so that a long run's memory is bounded.
    private const int MostGrownCells = 1 << 22;

    private static readonly Sized Population = new("population", Least,
        "Points per generation. With \"auto\", 4 + 3 ln(n) for cmaes and 100 for the others.");

    private static readonly Whole Limit = new("population_limit", 1_000_000, Least, 1_000_000,
        "The most that a rule or a restart may make the population.");

    private static readonly Whole Multiple = new("population_multiple", 1, 1, 10_000,
        "Rounds the starting population up to a multiple of this, to keep as many workers busy.");

    public static IReadOnlyList<Parameter> Parameters { get; } = [Population, Limit, Multiple];

    public static int Of(Settings settings, Size usual, int dimension, double factor = 1)
    {
        var rule = settings.Get(Population) ?? usual;
        var size = Math.Max(Least, rule.IsConstant ? rule.Constant : Math.Min(rule.At(dimension), settings.Get(Limit)));
        var grown = Math.Min(Math.Floor(size * factor), Math.Min(settings.Get(Limit), MostGrownCells / dimension));
        var multiple = settings.Get(Multiple);
        return (int)Math.Ceiling(Math.Max(size, grown) / multiple) * multiple;
    }
}
