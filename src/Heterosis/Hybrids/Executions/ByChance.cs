using Heterosis.Modules.Populations;
using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Hybrids.Executions;

/// <summary>The weights divide [0, 1] among the moves, and a random number picks one. Past 1 it is the last.</summary>
internal sealed class ByChance(Settings settings, Population population) : Execution(Mixture.MakeMoves(settings, population))
{
    private static readonly Real Scale = new("choice_scale", 0.5, 0.001, 1, "The scale of the number that picks a move.");

    private readonly RandomStream _random = population.Context.Random;
    private readonly Func<RandomStream, double, double, double> _draw = settings.Get(Distribution);
    private readonly double _scale = settings.Get(Scale), _total = settings.Members.Sum(member => member.Get(Weights.Weight));
    private readonly double[] _weights = [.. settings.Members.Select(member => member.Get(Weights.Weight))];
    private double _index;

    /// <summary>Each draws from a stream, with a scale and a Lévy index.</summary>
    public static Choice<Func<RandomStream, double, double, double>> Distribution { get; } = new("choice_distribution",
        "The distribution of the number that picks a move.",
    [
        new("uniform", (random, _, _) => random.Uniform(), "from 0 to 1, so that the weights are the odds"),
        new("normal", (random, scale, _) => Math.Abs(random.Normal(0, scale)), "the size of a normal number", Scale),
        new("levy", (random, scale, index) => Math.Abs(scale * Levy.Draw(index, random)),
            "the size of a Lévy number, whose tail changes with each generation", Scale),
    ]);

    public override void BeginGeneration()
    {
        _index = 1 + _random.Below(11) / 10.0;
        base.BeginGeneration();
    }

    public override IMove Choose(int member, int round)
    {
        var (rest, move) = (_total * _draw(_random, _scale, _index), 0);
        while (move < Moves.Length - 1 && (rest -= _weights[move]) >= 0) move++;
        return Moves[move];
    }
}
