using Heterosis.Modules.SequentialQuadratic;
using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>
/// The gradient-based mutation of εDEag (Takahama and Sakai, CEC 2010). In every n-th generation it picks some
/// infeasible trials. Before the next one it repairs them, and they compete for their members' places again.
/// </summary>
internal sealed class GradientRepair(double probability, SearchContext context, int capacity)
{
    private readonly NewtonRepair _repair = new(context);
    private readonly Matrix _trials = new(capacity, context.Dimension);
    private readonly int[] _members = new int[capacity];
    private int _waiting, _generation;
    private bool _isRepairing;

    public static RealParameter Probability { get; } = new("gradient_repair", 0, 0, 1,
        "The probability that an infeasible trial of every n-th generation takes Newton steps towards the constraints.")
    { IsTuned = false };

    /// <summary>The repair that the settings ask for, or null if there is none or nothing to repair.</summary>
    public static GradientRepair? Of(Settings settings, SearchContext context, int capacity)
    {
        var probability = settings.Get(Probability);
        if (probability == 0 || context.Constraints.Count == 0 || context.Box.Reals.Length == 0) return null;
        if (context.Dimension <= Sqp.MostVariables) return new GradientRepair(probability, context, capacity);
        context.Note($"Gradient repair is meant for up to {Sqp.MostVariables} variables, so it is left out.");
        return null;
    }

    /// <summary>Sees an evaluated trial, and perhaps keeps it for repair.</summary>
    public void Offer(int member, ReadOnlySpan<double> trial, Fitness fitness)
    {
        var isDue = _generation % context.Box.Reals.Length == 0 && _waiting < capacity;
        if (!isDue || fitness.IsFeasible || fitness.IsFailed || context.Random.Uniform() >= probability) return;
        Blas1.Copy(_trials[_waiting], trial);
        _members[_waiting] = member;
        _waiting++;
    }

    public void EndGeneration() => _generation++;

    /// <summary>Gives the next batch of the waiting repairs or null, and hands over each finished point.</summary>
    public Batch? Next(Action<int, ReadOnlySpan<double>, Fitness> compete)
    {
        while (_waiting > 0)
        {
            if (!_isRepairing) _repair.Begin(_trials[_waiting - 1]);
            _isRepairing = true;
            if (_repair.Next() is { } batch) return batch;
            _isRepairing = false;
            _waiting--;
            compete(_members[_waiting], _repair.Point, _repair.Fitness);
        }

        return null;
    }
}
