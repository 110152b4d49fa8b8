using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>
/// Differential evolution (Storn and Price, J. Global Optimization 11, 1997), a generation at a time.
/// Its descendants differ only in the parts that a recipe chooses.
/// </summary>
internal sealed class De : IModule
{
    private static readonly Size UsualSize = new(100);

    private static readonly Choice<Func<int, double, int>> Schedule = new("schedule", "How the population's size changes over the budget.",
    [
        new("constant", (first, _) => first, "it stays"),
        new("linear", (first, t) => (int)Math.Round(first + (PopulationSize.Least - first) * t), "it falls to 4, losing its worst members"),
    ]);

    private static readonly Flag ReplaceOnTie = new("replace_on_tie", true, "Whether a trial that only equals its target replaces it.");

    private static readonly Flag StopWhenFlat = new("stop_when_flat", false, "Whether to end once all members have the same value.");

    private readonly Settings _settings;
    private readonly SearchContext _context;
    private readonly Population _population;
    private readonly Archive _archive;
    private readonly Batch _trials;
    private readonly Control[] _controls;
    private readonly Mutation _mutation;
    private readonly Crossover _cross;
    private readonly Repair _repair;
    private readonly IAdaptation _adaptation;

    private De(Settings settings, SearchContext context)
    {
        var size = PopulationSize.Of(settings, UsualSize, context.Dimension, context.PopulationFactor);
        (_settings, _context) = (settings, context);
        _population = new(size, context);
        _archive = new(settings, context, size);
        _trials = new(size, context.Dimension);
        _controls = new Control[size];
        _mutation = settings.Get(Mutation.Choice)(new(settings, context, _population, _archive));
        _cross = settings.Get(Crossovers.Choice);
        _repair = settings.Get(Repairs.Choice);
        _adaptation = settings.Get(Adaptations.Choice)(settings, context, size);
    }

    public static Alternative<ModuleKind> Alternative { get; } = new("de",
        new((settings, context) => new De(settings, context), Footprint), "differential evolution",
        [.. PopulationSize.Parameters, Schedule, Mutation.Choice, Crossovers.Choice, Adaptations.Choice, Repairs.Choice, ReplaceOnTie, StopWhenFlat]);

    public IEnumerable<Batch> Search()
    {
        foreach (var batch in _population.Initialise()) yield return batch;

        var (firstSize, schedule) = (_population.Count, _settings.Get(Schedule));
        var (replaceOnTie, stopWhenFlat) = (_settings.Get(ReplaceOnTie), _settings.Get(StopWhenFlat));
        while (!(stopWhenFlat && IsFlat()))
        {
            MakeTrials();
            yield return _trials;
            Select(replaceOnTie);
            _adaptation.EndGeneration();
            Shrink(schedule(firstSize, _context.Budget.Progress));
        }
    }

    private static double Footprint(Settings settings, int n) =>
        (2 + settings.Get(Archive.Rate)) * n * PopulationSize.Of(settings, UsualSize, n);

    private void MakeTrials()
    {
        var t = _context.Budget.Progress;
        _trials.Count = _population.Count;
        for (var i = 0; i < _trials.Count; i++)
        {
            var trial = _trials.Points[i];
            var control = _controls[i] = _adaptation.Draw(i, t);
            _mutation.Mutate(trial, i, control.F, t);
            _repair(trial, _population[i], _context);
            _cross(trial, _population[i], control.CR, _context);
        }
    }

    private void Select(bool replaceOnTie)
    {
        var ranking = _context.Ranking;
        for (var i = 0; i < _trials.Count; i++)
        {
            var (trial, target) = (_trials.Fitness[i], _population.Fitness[i]);
            var improved = ranking.IsBetter(trial, target);
            if (!improved && (!replaceOnTie || ranking.IsBetter(target, trial))) continue;

            if (improved) _archive.Add(_population[i]);
            _adaptation.Survived(i, _controls[i], improved ? ranking.Gain(target, trial) : 0);
            _population.Replace(i, _trials.Points[i], trial);
        }
    }

    private void Shrink(int size)
    {
        while (_population.Count > size) _adaptation.Move(from: _population.Count - 1, to: _population.DropWorst());
        _archive.FitTo(size);
    }

    private bool IsFlat()
    {
        var (best, worst) = _context.Ranking.Extremes(_population.Fitness);
        return _context.Ranking.Spread(best, worst) == 0;
    }
}
