using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// Ranks the samples of CMA-ES by an adaptive augmented Lagrangian (Atamna, Auger and Hansen, PPSN 2016, with the
/// constants of Dufossé and Hansen, GECCO 2021): the value plus a <see cref="LagrangianTerm"/> for each constraint. It
/// is smooth where the feasibility rules have an edge, so the search converges to a boundary as it does to a minimum.
/// </summary>
internal sealed class AugmentedLagrangian
{
    private readonly SearchContext _context;
    private readonly LagrangianTerm[] _terms;
    private readonly Fitness[] _merits;
    private readonly OutputScale _valueScale = new();
    private readonly double[] _outputs;
    private readonly bool[] _hasOutputs;

    // The parents' weighted means stand for the results at the distribution's mean, which saves evaluating it.
    private readonly double[] _meanConstraints, _previousConstraints;
    private double _previousValue = double.NaN;

    public AugmentedLagrangian(SearchContext context, int lambda)
    {
        var constraints = context.Constraints;
        _context = context;
        _terms = new LagrangianTerm[constraints.Count];
        for (var k = 0; k < _terms.Length; k++) _terms[k] = new LagrangianTerm(constraints[k], context.Dimension);
        _merits = new Fitness[lambda];
        _outputs = new double[lambda];
        _hasOutputs = new bool[lambda];
        _meanConstraints = new double[_terms.Length];
        _previousConstraints = new double[_terms.Length];
    }

    public static CategoricalParameter<bool> IsWanted { get; } = new("constraint_handling",
        "How samples are ranked under constraints.",
    [
        new("feasibility", false, "by their violation, and then by their value"),
        new("lagrangian", true, "by an augmented Lagrangian, which needs signed constraints"),
    ])
    { IsTuned = false };

    /// <summary>Whether it has seen a generation with enough results to learn the outputs' units.</summary>
    public bool HasScales { get; private set; }

    // A constant objective has no unit to respect.
    private double ValueUnit => _valueScale.Value > 0 ? _valueScale.Value : 1;

    /// <summary>The Lagrangian of finite outputs. It is finite too.</summary>
    public double ValueAt(double value, ReadOnlySpan<double> constraints)
    {
        var sum = 0.0;
        for (var k = 0; k < _terms.Length; k++) sum += _terms[k].ValueAt(constraints[k]);
        var lagrangian = value + ValueUnit * sum;
        return double.IsNaN(lagrangian) ? double.MaxValue : Math.Clamp(lagrangian, double.MinValue, double.MaxValue);
    }

    public bool IsFeasible(ReadOnlySpan<double> constraints)
    {
        for (var k = 0; k < _terms.Length; k++)
        {
            if (_context.Constraints[k].Excess(constraints[k]) > 0) return false;
        }

        return true;
    }

    /// <summary>Writes the samples from best to worst. Those that lack an output come last.</summary>
    public void Sort(Batch offspring, Span<int> order)
    {
        _context.Work.Add(WorkCounter.Scalar * offspring.Count * _terms.Length);
        for (var row = 0; row < offspring.Count; row++) _hasOutputs[row] = offspring.HasOutputs(row);
        LearnScales(offspring);
        for (var row = 0; row < offspring.Count; row++)
        {
            var fitness = offspring.Fitness[row];
            var isKnown = HasScales && _hasOutputs[row];
            _merits[row] = isKnown ? new Fitness(ValueAt(fitness.Value, offspring.ConstraintsOf(row))) : fitness;
        }

        _context.Ranking.Sort(_merits.AsSpan(0, offspring.Count), order);
    }

    /// <summary>Adapts the multipliers and penalties to the generation that it has sorted.</summary>
    public void Update(Batch offspring, Generation generation)
    {
        var value = AverageParents(offspring, generation);
        if (!HasScales || !double.IsFinite(value)) return;
        if (!double.IsNaN(_previousValue))
        {
            var change = ValueAt(value, _meanConstraints) - ValueAt(_previousValue, _previousConstraints);
            for (var k = 0; k < _terms.Length; k++)
                _terms[k].Update(_meanConstraints[k], _previousConstraints[k], Math.Abs(change) / ValueUnit);
        }

        _previousValue = value;
        _meanConstraints.CopyTo(_previousConstraints, 0);
    }

    private void LearnScales(Batch offspring)
    {
        var values = Outputs(offspring, constraint: null);
        if (values.Length < 2) return;
        HasScales = true;
        var isValueScaleNew = _valueScale.Observe(values);
        for (var k = 0; k < _terms.Length; k++)
        {
            var isScaleNew = _terms[k].Scale.Observe(Outputs(offspring, k));
            if (!isScaleNew && !isValueScaleNew) continue;
            _terms[k].Reset();
            _previousValue = double.NaN;
        }
    }

    // The values, or one constraint, of the samples that have all their outputs.
    private Span<double> Outputs(Batch offspring, int? constraint)
    {
        var count = 0;
        for (var row = 0; row < offspring.Count; row++)
        {
            if (!_hasOutputs[row]) continue;
            _outputs[count++] = constraint is { } k ? offspring.ConstraintsOf(row)[k] : offspring.Fitness[row].Value;
        }

        return _outputs.AsSpan(0, count);
    }

    // Sets the mean constraints and returns the mean value, which is NaN if no parent has outputs.
    private double AverageParents(Batch offspring, Generation generation)
    {
        var value = 0.0;
        var total = 0.0;
        _meanConstraints.AsSpan().Clear();
        for (var rank = 0; rank < generation.Parameters.Mu; rank++)
        {
            var sample = generation.Order[rank];
            if (!_hasOutputs[sample]) continue;
            var weight = generation.Parameters.Weights[rank];
            var constraints = offspring.ConstraintsOf(sample);
            total += weight;
            value += weight * offspring.Fitness[sample].Value;
            for (var k = 0; k < _terms.Length; k++) _meanConstraints[k] += weight * constraints[k];
        }

        foreach (ref var mean in _meanConstraints.AsSpan()) mean /= total;
        return value / total;
    }
}
