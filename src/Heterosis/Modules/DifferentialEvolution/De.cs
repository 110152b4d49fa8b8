using Heterosis.Modules.Populations;
using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>
/// The move of differential evolution (Storn and Price, J. Global Optimization 11, 1997).
/// Its descendants differ only in the parts that a recipe chooses.
/// </summary>
internal sealed class De(Settings settings, Population population) : IMove
{
    // The simplest mutation needs four distinct members.
    private const int LeastSize = 4;

    private static readonly Flag ReplaceOnTie = new("replace_on_tie", true,
        "Whether a trial that only equals its target replaces it.");

    private readonly SearchContext _context = population.Context;
    private readonly Control[] _controls = new Control[population.Capacity];
    private readonly Mutation _mutation = settings.Get(Mutation.Choice)(new(settings, population));
    private readonly Crossover _cross = settings.Get(Crossovers.Choice);
    private readonly Repair _repair = settings.Get(Repairs.Choice);
    private readonly IAdaptation _adaptation = settings.Get(Adaptations.Choice)(settings, population);
    private readonly EigenBasis? _basis = EigenBasis.Of(settings, population);
    private readonly VelocityRule? _velocityRule = settings.Get(VelocityRules.Choice);
    private readonly bool _replaceOnTie = settings.Get(ReplaceOnTie);
    private readonly double[] _origin = Simd.Row(population.Context.Dimension);
    private double _t;

    public static Alternative<ModuleKind> Alternative { get; } = Evolution.Of(
        new((settings, population) => new De(settings, population), Needs,
            [Mutation.Choice, Crossovers.Choice, EigenBasis.Choice, Adaptations.Choice, Repairs.Choice, ReplaceOnTie])
        {
            InCompany = [Donors.Vectors, VelocityRules.Choice],
        },
        "de", "differential evolution");

    private Archive Archive => _mutation.Donors.Archive;

    public void BeginGeneration()
    {
        _t = _context.Budget.Progress;
        Archive.FitTo(population.Count);
        _basis?.Update();
    }

    public void Propose(int member, Span<double> point)
    {
        var target = population.Positions[member];
        var (f, cr) = _controls[member] = _adaptation.Draw(member, _t);
        _mutation.Mutate(point, member, f, _t);
        if (_basis is null)
        {
            _repair(point, target, _context);
            _cross(point, target, cr, _context);
            return;
        }

        // Crossing the step with no step equals crossing the mutant with the target, and rounds less.
        Rows.Blend(point, 1, -1, target);
        _basis.Enter(point);
        _cross(point, _origin, cr, _context);
        _basis.Leave(point);
        Rows.Blend(point, 1, 1, target);
        _repair(point, target, _context);
    }

    public void Accept(int member, ReadOnlySpan<double> point, Fitness fitness)
    {
        var (ranking, target) = (_context.Ranking, population.Positions.Fitness[member]);
        var improved = ranking.IsBetter(fitness, target);
        if (!improved && (!_replaceOnTie || ranking.IsBetter(target, fitness))) return;

        if (improved) Archive.Add(population.Positions[member]);
        _adaptation.Survived(member, _controls[member], improved ? ranking.Distance(target, fitness) : 0);
        _velocityRule?.Invoke(population.Velocities[member], population.Positions[member], point, _context);
        population.Move(member, point, fitness);
    }

    public void EndGeneration() => _adaptation.EndGeneration();

    private static PopulationNeeds Needs(Settings settings) => new(
        new(100), LeastSize, (n, size) => settings.Get(Archive.Rate) * n * size + EigenBasis.Footprint(settings, n, size));
}
