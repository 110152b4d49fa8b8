using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>Turns a mutant into a trial, by taking some coordinates back from the target.</summary>
internal delegate void Crossover(Span<double> mutant, ReadOnlySpan<double> target, double rate, SearchContext context);

internal static class Crossovers
{
    public static Choice<Crossover> Choice { get; } = new("crossover", "Which coordinates a trial takes from its mutant.",
    [
        new("binomial", Binomial, "one at random, and each other with probability CR"),
        new("exponential", Exponential, "a run from a random place, which goes on with probability CR and wraps round"),
    ]);

    private static void Binomial(Span<double> mutant, ReadOnlySpan<double> target, double rate, SearchContext context)
    {
        var forced = context.Random.Below(context.Dimension);
        var kept = mutant[forced];
        Rows.KeepWhereBelow(mutant, context.Random.Uniforms(context.Dimension), rate, target);
        mutant[forced] = kept;
    }

    private static void Exponential(Span<double> mutant, ReadOnlySpan<double> target, double rate, SearchContext context)
    {
        var n = context.Dimension;
        var start = context.Random.Below(n);
        var end = start + 1;
        while (end < start + n && context.Random.Uniform() < rate) end++;

        var wrapped = Math.Max(0, end - n);
        target[wrapped..start].CopyTo(mutant[wrapped..]);
        if (end < n) target[end..n].CopyTo(mutant[end..]);
    }
}
