using Heterosis.Modules.DifferentialEvolution.Adaptations;
using Heterosis.Modules.DifferentialEvolution.Mutations;
using Heterosis.Modules.Populations;
using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>
/// Differential evolution as a variation operator: mutation, crossover, and one-to-one selection between the trial and
/// its target (Storn and Price, J. Global Optimization 11, 1997). The defaults give DE/rand/1/bin. jDE, JADE, SHADE,
/// L-SHADE, jSO and the other variants differ only in the parts that a recipe chooses.
/// </summary>
internal sealed class De : IVariationOperator
{
    // Which of the generation's common random numbers makes which choice.
    private const int CrossoverDraw = 0, RepairDraw = 1;

    /// <summary>The improvement that a tie counts as, or null if it does not replace its target.</summary>
    private static readonly CategoricalParameter<double?> TieImprovement = new("ties",
        "What becomes of a trial that only equals its target.",
    [
        new("replace", 0, "it replaces the target"),
        new("lose", null, "it is dropped"),
        new("succeed", 1e-200, "it also counts as a success, for the archive and for F and CR"),
    ]);

    private static readonly BooleanParameter RepairMutant = new("repair_mutant", true,
        "Whether the mutant is repaired, and not just the trial. It matters to an eigenvector basis and to a density.");

    private static readonly BooleanParameter TargetPersonalBests = new("target_pbest", false,
        "Whether a trial is crossed with, and replaces, the member's personal best in place of its position.");

    private readonly Population _population;
    private readonly SearchContext _context;
    private readonly Mutation _mutation;
    private readonly Crossover[] _crossovers;
    private readonly BoundRepair _repair;
    private readonly GradientRepair? _gradientRepair;
    private readonly Action<int, ReadOnlySpan<double>, Fitness> _acceptRepaired;
    private readonly EigenBasis? _basis;
    private readonly VelocityRule? _velocityRule;
    private readonly double? _tieImprovement;
    private readonly bool _repairsMutant;
    private readonly double[] _zeros;
    private Crossover _crossover;
    private double _progress;

    public De(Settings settings, Population population)
    {
        _population = population;
        _context = population.Context;
        Controls = ParameterControl.Of(settings, population);
        Parents = new ParentSampler(settings, population, Controls)
        {
            TargetsPersonalBests = settings.Get(TargetPersonalBests),
        };
        _mutation = settings.Get(Mutation.Choice)(Parents);
        _crossovers = settings.Get(Crossovers.Choice);
        _crossover = _crossovers[0];
        _repair = new BoundRepair(settings, _context);
        _gradientRepair = GradientRepair.Of(settings, _context, population.Count);
        _acceptRepaired = AcceptRepaired;
        _basis = EigenBasis.Of(settings, population);
        _tieImprovement = settings.Get(TieImprovement);
        _repairsMutant = settings.Get(RepairMutant);
        _velocityRule = settings.Get(VelocityRules.Choice);
        _zeros = Simd.Row(_context.Dimension);
    }

    public static OperatorKind Kind { get; } = new((settings, population) => new De(settings, population), Requirements,
    [
        Mutation.Choice, Crossovers.Choice, EigenBasis.Choice, ParameterAdaptations.Choice, BoundRepair.Choice,
        RepairMutant, TieImprovement, GradientRepair.Probability,
    ])
    {
        MixtureParameters = [ParameterControl.Pooled, ParentSampler.Vectors, TargetPersonalBests, VelocityRules.Choice],
    };

    public static Alternative<ModuleKind> Alternative { get; } =
        EvolutionaryLoop.Of(Kind, "de", "differential evolution");

    public ParameterControl Controls { get; }

    public ParentSampler Parents { get; }

    public void BeginGeneration()
    {
        _progress = _context.Budget.Progress;
        Controls.BeginGeneration(_progress);
        Parents.Archive.ResizeFor(_population.Count);
        _crossover = _crossovers[(int)(Controls.CommonUniform(CrossoverDraw) * _crossovers.Length)];
        _repair.Pick(Controls.CommonUniform(RepairDraw));
        _basis?.Update();
    }

    public Batch? Prepare() => _gradientRepair?.Next(_acceptRepaired);

    public void Propose(int member, Span<double> point)
    {
        var target = Parents.Targets[member];
        Mutate(member, point, target);
        Cross(member, point, target);
    }

    public void BeginProposal(int member, Span<double> point) => Mutate(member, point, Parents.Targets[member]);

    public void CompleteProposal(int member, Span<double> point) => Cross(member, point, Parents.Targets[member]);

    public void Accept(int member, ReadOnlySpan<double> point, Fitness fitness)
    {
        _gradientRepair?.Offer(member, point, fitness);
        var targets = Parents.Targets;
        var targetFitness = targets.Fitness[member];
        if (Improvement(targetFitness, fitness) is not { } improvement) return;

        if (improvement > 0) Parents.AddToArchives(targets[member], targetFitness);
        Controls.RecordSurvivor(member, improvement);
        _velocityRule?.Invoke(_population.Velocities[member], targets[member], point, _context);
        Replace(member, point, fitness);
    }

    public void EndGeneration()
    {
        _mutation.EndGeneration();
        Controls.EndGeneration();
        _gradientRepair?.EndGeneration();
    }

    private static PopulationRequirements Requirements(Settings settings) => new(
        DefaultSize: new Size(100),
        MinSize: Mutation.MinPopulationSize(settings),
        Footprint: (n, size) =>
            settings.Get(ExternalArchive.Rate) * n * size + EigenBasis.Footprint(settings, n, size));

    /// <summary>By how much a trial improves on its target, or null if it does not replace it.</summary>
    private double? Improvement(Fitness target, Fitness trial)
    {
        var ranking = _context.Ranking;
        if (ranking.IsBetter(target, trial)) return null;
        return ranking.IsBetter(trial, target) ? ranking.Distance(target, trial) : _tieImprovement;
    }

    // The success is not that of F and CR, so they learn nothing from it. The population may have shrunk meanwhile.
    private void AcceptRepaired(int member, ReadOnlySpan<double> point, Fitness fitness)
    {
        var wins = member < _population.Count && _context.Ranking.IsBetter(fitness, Parents.Targets.Fitness[member]);
        if (wins) Replace(member, point, fitness);
    }

    private void Replace(int member, ReadOnlySpan<double> point, Fitness fitness)
    {
        if (Parents.Targets == _population.Positions) _population.SetPosition(member, point, fitness);
        else Parents.Targets.Set(member, point, fitness);
    }

    private void Mutate(int member, Span<double> point, ReadOnlySpan<double> target)
    {
        Parents.BeginMutant(member);
        _mutation.Mutate(point, member, Controls[member].F, _progress);
        if (_repairsMutant) _repair.Apply(point, target);
    }

    private void Cross(int member, Span<double> point, ReadOnlySpan<double> target)
    {
        if (_basis is not { IsActive: true })
        {
            _crossover(point, target, Controls[member].CR, _context);
            if (!_repairsMutant) _repair.Apply(point, target);
            return;
        }

        // Eigenvector crossover. Crossing v - x with 0 equals crossing v with x, and rounds less.
        Blas1.Axpy(point, -1, target);
        _basis.ToEigenBasis(point);
        _crossover(point, _zeros, Controls[member].CR, _context);
        _basis.ToNaturalBasis(point);
        Blas1.Axpy(point, 1, target);
        _repair.Apply(point, target);
    }
}
