using Heterosis.Parameters;

namespace Heterosis.Search;

/// <summary>The number of points in a generation, which every module takes from the same parameters.</summary>
internal static class PopulationSize
{
    public const int Least = 2;

    // Restarts stop enlarging a population at this many numbers, so that a long run's memory is bounded.
    private const int MostGrownCells = 1 << 22;

    private static readonly Sized Population = new("population", Least,
        "Points per generation, at first. With \"auto\", the module's usual number.")
    { Tuned = new(4, 600, IsLog: true) };

    private static readonly Whole Limit = new("population_limit", 1_000_000, 4, 1_000_000,
        "The most that a rule or a restart may make the population.")
    { IsTuned = false };

    private static readonly Whole Multiple = new("population_multiple", 1, 1, 10_000,
        "Rounds the starting population up to a multiple of this, to keep as many workers busy.")
    { IsTuned = false };

    public static IReadOnlyList<Parameter> Parameters { get; } = [Population, Limit, Multiple];

    public static int Of(Settings settings, Size usual, int least, int dimension, double factor = 1)
    {
        var rule = settings.Get(Population) ?? usual;
        var size = Math.Max(least, rule.IsConstant ? rule.Constant : Math.Min(rule.At(dimension), settings.Get(Limit)));
        var grown = Math.Min(Math.Floor(size * factor), Math.Min(settings.Get(Limit), MostGrownCells / dimension));
        var multiple = settings.Get(Multiple);
        return (int)Math.Ceiling(Math.Max(size, grown) / multiple) * multiple;
    }

    /// <summary>Refuses a stated size below the least. A rule's result is raised to it instead.</summary>
    public static string? Fault(Settings settings, int least) =>
        settings.Get(Population) is { IsConstant: true } size && size.Constant < least
            ? $"this module's population must be a whole number from {least}, not {size}."
            : null;
}
