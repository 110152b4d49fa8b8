using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.LocalSearches;

/// <summary>
/// One step of <see cref="NelderMead"/>: the reflection of the worst vertex through the centroid of the others, and
/// then perhaps an expansion or a contraction. For several workers all four are evaluated at once, and the same one is
/// chosen.
/// </summary>
/// <param name="context">The search that it is part of.</param>
/// <param name="multiple">Above 1, the batch is filled up to a multiple of this with random points.</param>
internal sealed class SimplexTrials(SearchContext context, int multiple)
{
    private const int None = -1, Reflection = 0, Expansion = 1, OutsideContraction = 2, InsideContraction = 3;

    private readonly double[] _coefficients = Coefficients(Math.Max(2, context.Dimension));
    private readonly double[] _centroid = Simd.Row(context.Dimension), _away = Simd.Row(context.Dimension);
    private readonly Batch _trials = new(PopulationSize.RoundUp(4, multiple), context.Dimension);
    private readonly Batch _single = new(1, context.Dimension);
    private Simplex? _simplex;
    private int _pending;

    /// <summary>Whether a bound has stopped a trial point.</summary>
    public bool HasClipped { get; set; }

    private Ranking Ranking => context.Ranking;

    public void Begin(Simplex simplex)
    {
        _simplex = simplex;
        _pending = None;
        simplex.WriteCentroid(_centroid);
        Blas1.Subtract(_away, _centroid, simplex.WorstPoint);
    }

    /// <summary>The next batch of the step, or null once it can be decided.</summary>
    public Batch? Next()
    {
        var isFirst = _pending == None;
        if (multiple > 1)
        {
            _pending = Reflection;
            return isFirst ? AllAtOnce() : null;
        }

        if (isFirst) return Alone(Reflection);
        _trials.Set(_pending, _single.Points[0], _single.Fitness[0]);
        var needsSecond = _pending == Reflection && SecondTrial() != None;
        return needsSecond ? Alone(SecondTrial()) : null;
    }

    /// <summary>Puts the chosen trial in the worst vertex's place. False if the simplex must shrink instead.</summary>
    public bool TryReplaceWorst()
    {
        var fitness = _trials.Fitness;
        var chosen = SecondTrial() switch
        {
            Expansion => Ranking.IsBetter(fitness[Expansion], fitness[Reflection]) ? Expansion : Reflection,
            OutsideContraction =>
                Ranking.IsBetter(fitness[Reflection], fitness[OutsideContraction]) ? None : OutsideContraction,
            InsideContraction =>
                Ranking.IsBetter(fitness[InsideContraction], _simplex!.Worst) ? InsideContraction : None,
            _ => Reflection,
        };
        if (chosen == None) return false;
        _simplex!.ReplaceWorst(_trials.Points[chosen], fitness[chosen]);
        return true;
    }

    // Gao and Han's 1, 1 + 2/n and 3/4 - 1/(2n). For n = 2 they are Nelder and Mead's.
    private static double[] Coefficients(int n)
    {
        var contraction = 0.75 - 0.5 / n;
        return [1, 1 + 2.0 / n, contraction, -contraction];
    }

    private int SecondTrial()
    {
        var reflected = _trials.Fitness[Reflection];
        if (Ranking.IsBetter(reflected, _simplex!.Best)) return Expansion;
        if (Ranking.IsBetter(reflected, _simplex.SecondWorst)) return None;
        return Ranking.IsBetter(reflected, _simplex.Worst) ? OutsideContraction : InsideContraction;
    }

    private Batch Alone(int trial)
    {
        _pending = trial;
        Write(trial, _single.Points[0]);
        return _single;
    }

    private Batch AllAtOnce()
    {
        for (var row = 0; row < _trials.Count; row++)
        {
            if (row < _coefficients.Length) Write(row, _trials.Points[row]);
            else context.Box.Sample(_trials.Points[row], context.Random);
        }

        return _trials;
    }

    private void Write(int trial, Span<double> point)
    {
        var box = context.Box;
        for (var j = 0; j < box.Dimension; j++)
        {
            var free = _centroid[j] + _coefficients[trial] * _away[j];
            point[j] = Math.Clamp(free, box.Lower[j], box.Upper[j]);
            HasClipped |= point[j] != free;
        }
    }
}
