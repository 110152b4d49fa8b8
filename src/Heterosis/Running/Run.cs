using System.Diagnostics;
using Heterosis.Journals;
using Heterosis.Running.Encodings;
using Heterosis.Search;
using Heterosis.Text;

namespace Heterosis.Running;

/// <summary>
/// The ask-and-tell loop of a run, which owns the budget, the journal and the reasons to stop. A driver calls
/// <see cref="Advance"/>, evaluates the pending points in any order, and records each. It is not thread-safe, but the
/// points can be read from any thread.
/// </summary>
internal sealed class Run : IDisposable
{
    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly long? _budget;
    private readonly Recipe _recipe;
    private readonly StagePlan _plan;
    private readonly EvaluationHistory _history;
    private readonly Proposer _proposer;
    private readonly RunNotes _notes;
    private readonly Journal? _journal;
    private readonly PendingEvaluations _pending;
    private readonly JournalReplay? _replay;
    private readonly OutageMonitor _outage;
    private readonly RunSummary _summary;
    private readonly WorkerUsage _usage;
    private readonly bool _isInterruptible;
    private IEnumerator<Batch>? _batches;
    private Stage? _stage;
    private StopReason _stop;
    private bool _hasFailedUnexpectedly;

    // New bounds or earlier points give a stalled search another chance, so patience counts from this row at least.
    private long _lastChange;

    // While the run checks for an outage, its only slot is this point, and the pending points wait.
    private EvaluatedPoint? _checked;
    private bool _isPaused;

    public Run(Problem problem, long? budget, Options? options, Func<string, Stream>? openJournal = null)
    {
        Problem = problem;
        _budget = budget;
        Options = options ?? new Options();
        _recipe = (Options.Algorithm ?? "auto").WithLeastBatch(Options.LeastBatch);
        RunValidation.Check(problem, budget, Options, _recipe);
        var encoding = new VariableEncoding(problem, Options.Start);
        var given = new GivenPoints(problem, Options, encoding);

        _notes = new RunNotes(Options.OnNote);
        foreach (var note in problem.Notes) _notes.Add(note);
        if (Options.Journal is { } path)
            _journal = new Journal(path, new JournalFormat(problem, Options.Maximize), openJournal);
        var recorded = _journal?.Contents;
        Seed = Options.Seed ?? recorded?.LastSeed ?? Random.Shared.Next();

        _plan = new StagePlan(problem, budget, Options, ModuleKind.AnyReadsHistory(_recipe.Settings));
        var firstEnd = recorded?.LastStage?.Until ?? _plan.EndOfStage(recorded?.Evaluations ?? 0);
        long? rows = _plan.Remembers(firstEnd) ? firstEnd : null;
        _history = new EvaluationHistory(problem, encoding, Options.Maximize, rows)
        {
            OnImproved = Options.OnImproved,
            CountsRepeats = Options.IsBenchmark,
        };
        var search = new StageSearch(problem, Options, _recipe, encoding, _history) { Given = given, Notes = _notes };
        _proposer = new Proposer(problem, Options, encoding, _history, search);
        _pending = new PendingEvaluations(_history);
        _outage = new OutageMonitor(recorded?.FailuresInARow ?? 0, recorded?.Checks ?? 0);
        _summary = new RunSummary(problem, _history, _outage);
        _usage = new WorkerUsage(Options, _notes);
        _isInterruptible = Options.Cancellation.CanBeCanceled || Options.TimeLimit is not null;
        if (recorded is { LastSeed: not null } or { Imported: > 0 })
            _replay = new JournalReplay(_journal!, problem, _history, _notes);
        _lastChange = recorded?.LastChange ?? 0;
        Import(given);
    }

    public Problem Problem { get; }

    public Options Options { get; }

    public long Seed { get; }

    /// <summary>How many points await evaluation.</summary>
    public int Count => _checked is null ? _pending.Count : 1;

    public Result Result => _summary.ResultOf(_proposer.Reevaluation.Winner, _stop, Seed, Elapsed, _notes.All);

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(_began);

    private long BudgetLeft => Math.Max(0, (_budget ?? long.MaxValue) - _summary.Evaluations);

    public ReadOnlySpan<double> Point(int slot) => _checked is null ? _pending.Point(slot) : _checked.X;

    public long Number(int slot) => _checked?.Number ?? _pending.Number(slot);

    /// <summary>Opens the next points that the journal cannot answer.</summary>
    /// <returns>False if the run has ended.</returns>
    public bool Advance()
    {
        // A driver leaves points unanswered only when the run pauses or is stopping.
        var isAnswered = _checked is null && (_isPaused || _pending.IsComplete);
        if (!isAnswered && !Halts()) _stop = StopReason.Cancelled;
        if (_isPaused && !Halts() && OpenAfterPause()) return true;
        while (_stop == StopReason.None)
        {
            _stop = OpenNextPoints();
            if (_stop != StopReason.None) break;
            var journalAgrees = _replay?.Answer(_pending) ?? true;
            if (!journalAgrees) EndStage();
            if (!journalAgrees || _pending.Count == 0) continue;
            _usage.Add(_pending.Count);
            return !Halts();
        }

        _replay?.Finish();
        var hasRunOut =
            _stop is StopReason.Budget or StopReason.Converged or StopReason.Stalled or StopReason.Exhausted;
        if (hasRunOut && _history.Best.IsFailed) _stop = NothingFound();
        else if (hasRunOut && _history.IsFlat) _stop = StopReason.Flat;
        return false;
    }

    /// <summary>Whether the run is ending. Evaluations that are under way can still be recorded.</summary>
    public bool Halts()
    {
        if (_isInterruptible && _stop == StopReason.None) _stop = Interruption();
        return _stop != StopReason.None;
    }

    /// <summary>Whether a driver may start another slot. If not, it waits for those under way and advances.</summary>
    public bool MayStart() => !Halts() && (!_isPaused || _checked is not null);

    /// <summary>Records an evaluation. A failed one has the value NaN and a cause.</summary>
    public void Record(int slot, double value, ReadOnlySpan<double> responses, object? failure)
    {
        if (_checked is not null) RecordCheck(failure);
        else RecordEvaluation(slot, value, responses, failure);
        Options.OnProgress?.Invoke(_summary.Progress);
    }

    public void Dispose()
    {
        _batches?.Dispose();
        _journal?.Dispose();
    }

    // Earlier points that the journal holds already were imported when the run began, or evaluated by it.
    private void Import(GivenPoints given)
    {
        foreach (var remark in given.Remarks) _notes.Add(remark);
        if (given.Evaluated.Count == 0) return;
        var fresh = _journal?.Lacking(given.Evaluated) ?? given.Evaluated;
        if (fresh.Count == 0) return;

        _replay?.Skip();
        _journal?.TryBeginImport();
        foreach (var row in fresh)
        {
            var number = _history.LastNumber + 1;
            _history.Import(number, row.X, row.Value, row.Responses);
            _journal?.TryWrite(number, row.Value, row.X, row.Responses);
        }

        _history.Learn();
        _lastChange = _history.LastNumber;
        if (_journal?.WriteError is not null) LoseJournal();
    }

    private void RecordEvaluation(int slot, double value, ReadOnlySpan<double> responses, object? failure)
    {
        var unexpected = _history.UnexpectedFailures;
        _pending.Answer(slot, value, responses);
        if (_journal?.TryWrite(Number(slot), value, Point(slot), responses) == false) LoseJournal();
        if (failure is null)
        {
            _outage.AddSuccess();
            return;
        }

        _notes.Failure(Number(slot), Problem, Point(slot), failure);
        if (_history.UnexpectedFailures == unexpected) return;
        _hasFailedUnexpectedly = true;
        _outage.AddFailure();
        _isPaused |= _outage.IsSuspected && !_history.Best.IsFailed && !Options.IsBenchmark;
    }

    private void RecordCheck(object? failure)
    {
        _checked = null;
        var attempts = _outage.AddCheck(hasWorked: failure is null);
        if (attempts > 0 && _journal?.TryWriteChecks(attempts) == false) LoseJournal();
        if (!_outage.IsConfirmed) return;

        _stop = StopReason.Failed;
        _journal?.DropTrailingFailures();
        _notes.Outage(failure!, hasJournal: _journal is not null);
    }

    // Opens a check for an outage or, once that has passed, the rest of the batch. False if neither is left.
    private bool OpenAfterPause()
    {
        if (_outage.IsSuspected && BudgetLeft > 0)
        {
            _checked = _history.Elite.Points[0];
            return true;
        }

        _isPaused = false;
        _pending.KeepUnanswered(BudgetLeft);
        return _pending.Count > 0;
    }

    private StopReason NothingFound()
    {
        if (_history.Evaluations == 0 && Problem.Constraints.Any(constraint => constraint.IsHard))
            _notes.Add("No point was found that meets the hard constraints, so the objective was never called.");
        return StopReason.Failed;
    }

    private StopReason Interruption()
    {
        if (Options.Cancellation.IsCancellationRequested) return StopReason.Cancelled;
        var isOutOfTime = Options.TimeLimit is { } limit && Elapsed >= limit;
        return isOutOfTime ? StopReason.Time : StopReason.None;
    }

    private bool HasReachedTarget() =>
        Options.Target is { } target && _history.Best.IsFeasible && _history.Best.Value <= _history.Signed(target);

    private bool HasStalled()
    {
        if (Options.Patience is not { } patience) return false;
        var lastGain = _history.Best.IsFailed ? 0 : _history.Elite.Points[0].Number;
        return _history.LastNumber - Math.Max(lastGain, _lastChange) >= patience;
    }

    private StopReason OpenNextPoints()
    {
        if (_replay?.Begin(Seed, _recipe.Name, _budget) is { } resumed) BeginStage(resumed);
        while (true)
        {
            // The journal's own failures do not end the run: the user may have mended their cause.
            var failuresLeft = _history.Best.IsFailed
                ? Options.FailureLimit - _history.UnexpectedFailures % Options.FailureLimit
                : long.MaxValue;
            if (failuresLeft == Options.FailureLimit && _hasFailedUnexpectedly) return StopReason.Failed;

            // The stages do not plan for the checks, so those come off the end.
            if (_outage.Checks > 0 && BudgetLeft == 0) return StopReason.Budget;
            if (_pending.TryContinue(Math.Min(failuresLeft, BudgetLeft))) return StopReason.None;
            if (HasReachedTarget()) return StopReason.Target;
            if (HasStalled()) return StopReason.Stalled;
            if (_batches?.MoveNext() == true)
            {
                _pending.Begin(_batches.Current);

                // A search can go on for long among points that need no evaluation.
                if (_batches.Current.Count == 0 && Halts()) return _stop;
                continue;
            }

            var stop = NextStage();
            if (stop != StopReason.None) return stop;
        }
    }

    private StopReason NextStage()
    {
        // A larger budget is a reason to go on even after convergence.
        var endedEarly = _stage is not null && _history.Evaluations < _stage.Until;
        var isBudgetRaised = _stage is not null && !_plan.IsOpenEnded && _budget > _stage.Until;
        EndStage();
        if (_proposer.Search.IsExhausted) return StopReason.Exhausted;
        if (BudgetLeft == 0) return StopReason.Budget;
        if (endedEarly && !isBudgetRaised) return StopReason.Converged;

        var stage = new Stage(_history.LastNumber + 1, _plan.EndOfStage(_history.Evaluations), Seed, _recipe.Name);
        if (_journal?.TryWrite(stage) == false) return LoseJournal();
        BeginStage(stage);
        return StopReason.None;
    }

    private void BeginStage(Stage stage)
    {
        _stage = stage;
        if (!_plan.Remembers(stage.Until)) _history.Forget();
        _batches = _proposer.Batches(stage).GetEnumerator();
        _pending.Restart(stage.First);
    }

    private void EndStage()
    {
        _replay?.Finish();
        _batches?.Dispose();
        _stage = null;
        _batches = null;
        _pending.Restart(_history.LastNumber + 1);
    }

    private StopReason LoseJournal()
    {
        if (_stop != StopReason.JournalError)
        {
            _notes.Add($"The journal {Options.Journal} cannot be written: {_journal!.WriteError} " +
                "The run stopped after " +
                $"{Numbers.Count(_history.Evaluations)} evaluations. Make room, and the same call resumes it.");
        }

        _stop = StopReason.JournalError;
        return _stop;
    }
}
