using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// Makes the last point of a descent feasible, since SQP approaches curved constraints from outside. It repeats
/// restoration steps with the last Jacobian, and aims further inside each time.
/// </summary>
internal sealed class FinalRestoration(ScaledProblem problem, Linearization model, RestorationStep restoration)
{
    public const int MostBatches = 6;
    private const double MarginGrowth = 4;

    private readonly Matrix _points = new(problem.Multiple, problem.Dimension);
    private readonly Iterate _trial = new(problem);
    private int _batches;

    public void Begin() => _batches = 0;

    /// <summary>Moves the centre to the last batch's best point, and gives the next batch or null.</summary>
    public Batch? Next()
    {
        if (_batches > 0) ReadTrials();
        var centre = model.Centre;
        if (centre.Fitness.IsFeasible || _batches == MostBatches) return null;

        for (var k = 1; k < problem.Outputs; k++)
        {
            var excess = problem.Excess(k, centre.Outputs[k]);
            if (excess <= 0) continue;
            model.Margins[k] = Math.Max(model.Margins[k], 0.01 * excess);
            if (_batches > 0) model.Margins[k] *= MarginGrowth;
        }

        if (!restoration.TryShortest(model)) return null;
        _batches++;
        problem.Batch.Count = 0;
        for (var row = 0; row < problem.Multiple; row++)
        {
            restoration.Step.CopyTo(_points[row]);
            Blas1.Scal(_points[row], 1 + (double)row / problem.Multiple);
            model.WritePoint(_points[row], _points[row]);
            problem.Add(_points[row]);
        }

        return problem.Batch;
    }

    private void ReadTrials()
    {
        var row = 0;
        var fitness = problem.Batch.Fitness;
        for (var other = 1; other < fitness.Length; other++) row = fitness[other].Beats(fitness[row]) ? other : row;
        problem.Read(problem.Batch, row, _trial);
        _points[row].CopyTo(_trial.Point);

        // Near a rounded limit the violation may stay or double by chance. Beyond that the Jacobian is of no use.
        var isUseful = _trial.HasValue && _trial.Fitness.Violation <= 3 * model.Centre.Fitness.Violation;
        if (isUseful) model.Centre.CopyFrom(_trial);
        else _batches = MostBatches;
    }
}
