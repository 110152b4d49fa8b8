namespace Heterosis.Lab.Tuning;

/// <summary>The terms of one race. Steps count pairs.</summary>
/// <param name="Budget">The most experiments.</param>
/// <param name="Newcomers">How many candidates join the elites.</param>
/// <param name="FirstTest">The step of the first test.</param>
/// <param name="Length">The step that the best newcomers are to reach.</param>
/// <param name="Survivors">From there on, the race ends when no more than these live.</param>
internal sealed record Heat(int Budget, int Newcomers, int FirstTest, int Length, int Survivors)
{
    /// <summary>The unused pairs with which the race opens.</summary>
    public int Opening { get; init; }

    /// <summary>The tests in a row without a loser that end the race; with 0, none do.</summary>
    public int Patience { get; init; }

    /// <summary>The share of the newcomers that may still run in a step. Halving it takes twice the steps.</summary>
    public static double Share(int step, int firstTest) => Math.Min(1, Math.Pow((double)firstTest / step, Knob.Of("ALPHA", 1)));
}

internal static class Knob
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double?> Seen = new();
    public static void Reset() => Seen.Clear();
    public static double Of(string name, double usual) => Seen.GetOrAdd(name, n => Environment.GetEnvironmentVariable("K_" + n) is { } t ? double.Parse(t, System.Globalization.CultureInfo.InvariantCulture) : null) ?? usual;
}
