using System.Diagnostics.CodeAnalysis;
using Heterosis.Journals;
using Heterosis.Running.Encodings;
using Heterosis.Search;

namespace Heterosis.Running;

/// <summary>
/// Yields the batches that a stage pays for: its search's points without those that need no evaluation, the retries of
/// failures, and a noisy run's final re-evaluation. They depend only on the stage, the earlier history and the values.
/// </summary>
internal sealed class Proposer
{
    private readonly Problem _problem;
    private readonly int _retries;
    private readonly EvaluationHistory _history;
    private readonly PointScreen _screen;
    private readonly List<int> _failed = [];
    private Batch? _again;

    public Proposer(
        Problem problem, Options options, VariableEncoding encoding, EvaluationHistory history, StageSearch search)
    {
        _problem = problem;
        _retries = options.Retries;
        _history = history;
        _screen = new PointScreen(problem, history);
        Search = search;
        Reevaluation = new FinalReevaluation(problem, encoding, history);
    }

    public StageSearch Search { get; }

    public FinalReevaluation Reevaluation { get; }

    public IEnumerable<Batch> Batches(Stage stage)
    {
        var whole = new Budget(_history, stage.Until - _history.Evaluations);
        var reserve = _problem.IsNoisy ? FinalReevaluation.Reserve(whole.Remaining) : 0;
        var budget = whole.Take(whole.Remaining - reserve);
        foreach (var proposed in Search.Batches(stage, budget, _screen.SkipsPoints))
        {
            var isScreened = _screen.IsNeeded;
            var batch = isScreened ? _screen.Begin(proposed) : proposed;
            batch.Count = (int)Math.Min(batch.Count, budget.Remaining);
            yield return batch;

            for (var retry = 0; retry < _retries && !budget.IsSpent && CollectFailures(batch, budget); retry++)
            {
                yield return _again;
                TakeRetries(batch);
            }

            if (budget.IsSpent || Search.IsExhausted) break;
            if (isScreened) _screen.End(proposed);
        }

        _history.Learn();
        foreach (var batch in Reevaluation.Race((int)reserve)) yield return batch;
    }

    [MemberNotNullWhen(true, nameof(_again))]
    private bool CollectFailures(Batch batch, Budget budget)
    {
        _failed.Clear();
        for (var row = 0; row < batch.Count && _failed.Count < budget.Remaining; row++)
        {
            if (batch.Fitness[row].IsFailed) _failed.Add(row);
        }

        var count = _failed.Count;
        if (count == 0) return false;
        if (_again is null || _again.Points.Rows < count)
        {
            var constraints = _problem.Constraints.Count;
            _again = new Batch(count, _problem.Variables.Count, constraints) { Numbers = new long[count] };
        }

        _again.Count = count;
        for (var k = 0; k < count; k++) batch.Points[_failed[k]].CopyTo(_again.Points[k]);
        return true;
    }

    private void TakeRetries(Batch batch)
    {
        for (var k = 0; k < _failed.Count; k++)
        {
            batch.CopyResult(_failed[k], _again!, k);
            batch.Numbers?[_failed[k]] = _again!.Numbers![k];
        }
    }
}
