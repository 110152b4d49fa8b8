using Heterosis.Modules.Populations;
using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;
using Heterosis.Text;

namespace Heterosis.Hybrids.OperatorSelection;

/// <summary>
/// Operator selection by a surrogate model, or pre-selection. Each operator proposes a candidate, and only the one with
/// the best prediction is evaluated. The model is fitted to the ranks of the best points so far, so it needs no code
/// for constraints and failures, and does not depend on the scale of the values.
/// </summary>
internal sealed class ModelSelector : OperatorSelector
{
    /// <summary>Beyond this, the model's points are too few to estimate their covariance.</summary>
    public const int MostVariables = 50;

    private const int ModelPoints = 200, LeastPointsPerVariable = 2;

    // A small population would otherwise pay for a fit every few evaluations.
    private const int LeastEvaluationsPerFit = 50;

    private readonly TrainingSet _trainingSet;
    private readonly RadialBasisModel _model;
    private readonly Matrix _candidates;
    private readonly double[] _ranks = new double[ModelPoints];
    private int _evaluationsSinceFit = LeastEvaluationsPerFit;
    private bool _hasModel;

    private ModelSelector(Settings settings, Population population)
        : base(OperatorKind.MakeAll(settings, population), population)
    {
        var context = population.Context;
        _trainingSet = new TrainingSet(ModelPoints, context);
        _model = new RadialBasisModel(context.Box.Width[..context.Dimension], ModelPoints, context.Work);
        _candidates = new Matrix(Operators.Length, context.Dimension);
        for (var member = 0; member < population.Count; member++) OfferMember(member);
        population.MemberAdmitted += OfferMember;
    }

    /// <summary>This selector or, with too many variables for it, the density.</summary>
    public static OperatorSelector Of(Settings settings, Population population)
    {
        var n = population.Context.Dimension;
        if (n <= MostVariables) return new ModelSelector(settings, population);
        population.Context.Note($"The execution model is meant for up to {MostVariables} variables, so "
            + $"the density chooses among the moves in these {Numbers.Count(n)}.");
        return new DensitySelector(settings, population);
    }

    public override void BeginGeneration()
    {
        base.BeginGeneration();
        var points = _trainingSet.Points;
        var hasEnoughPoints = points.Count >= LeastPointsPerVariable * Population.Context.Dimension;
        if (!hasEnoughPoints || _evaluationsSinceFit < LeastEvaluationsPerFit) return;

        _evaluationsSinceFit = 0;
        var ranks = _ranks.AsSpan(0, points.Count);
        _hasModel = _trainingSet.TryWriteCentredRanks(ranks) && _model.TryFit(points.Points, ranks);
    }

    /// <summary>While there is no model, every operator has the same chance.</summary>
    public override int Choose(int member, int round) => Population.Context.Random.Below(Operators.Length);

    public override bool Propose(int member, int round, Span<double> point)
    {
        if (!_hasModel) return base.Propose(member, round, point);

        var winner = 0;
        var lowest = double.PositiveInfinity;
        for (var op = 0; op < Operators.Length; op++)
        {
            Operators[op].Propose(member, _candidates[op]);
            var prediction = _model.Predict(_candidates[op]);
            if (prediction < lowest)
            {
                winner = op;
                lowest = prediction;
            }
        }

        Chosen[member] = winner;
        _candidates[winner].CopyTo(point);
        return true;
    }

    public override void Accept(int member, ReadOnlySpan<double> point, Fitness fitness)
    {
        _trainingSet.Offer(point, fitness);
        _evaluationsSinceFit++;
        base.Accept(member, point, fitness);
    }

    private void OfferMember(int member) =>
        _trainingSet.Offer(Population.Positions[member], Population.Positions.Fitness[member]);
}
