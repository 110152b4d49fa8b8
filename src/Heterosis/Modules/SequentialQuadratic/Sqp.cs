using Heterosis.Modules.LocalSearches;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// Sequential quadratic programming with finite differences, after Han (1977) and Powell (1978). An iteration is:
/// <code>
/// g, J                                        the gradients of the objective and of the constraints c
/// s = argmin g's + s'Bs/2, where c + Js ≤ 0   a quadratic program, within the bounds
/// x = x + length s + correction               a line search on a merit function
/// update B with the change of g + J'μ         the damped BFGS update, for the program's multipliers μ
/// </code>
/// It varies the real variables, and holds integers and categories as they are at its start.
/// </summary>
internal sealed class Sqp : IModule
{
    public const int MostVariables = 200;

    private readonly Settings _settings;
    private readonly SearchContext _context;
    private readonly ScaledProblem _problem;
    private readonly Linearization _model;
    private readonly StartFinder _startFinder;
    private readonly DifferenceJacobian _differences;
    private readonly RoundingErrors _errors;
    private readonly DifferenceSteps _steps;
    private readonly PlateauScan _scan;
    private readonly Descent _descent;
    private readonly FinalRestoration _finalRestoration;
    private Solution? _nextStart;

    private Sqp(Settings settings, SearchContext context)
    {
        _settings = settings;
        _context = context;
        _problem = new ScaledProblem(context, settings.Get(PopulationSize.Multiple));
        _model = new Linearization(_problem);
        var restoration = new RestorationStep(_problem);
        var projection = new CheapProjection(_problem, restoration);
        var samples = StartingPoint.Samples(settings, context.Dimension, context.PopulationFactor);
        _startFinder = new StartFinder(_problem, projection, samples);
        _differences = new DifferenceJacobian(_problem, _model, projection);
        _errors = new RoundingErrors(_problem, _model);
        _steps = new DifferenceSteps(_problem, _model, _errors);
        _scan = new PlateauScan(_problem, _model, _errors);
        _descent = new Descent(settings, _problem, _model, restoration, _errors, _steps);
        _finalRestoration = new FinalRestoration(_problem, _model, restoration);
        _nextStart = context.Seeds is [var seed, ..] ? seed : null;
        Points = new Batch(1, context.Dimension);
    }

    public static Alternative<ModuleKind> Alternative { get; } = new("sqp",
        new ModuleKind((settings, context) => new Sqp(settings, context), Footprint)
        {
            Limit = new VariableLimit(MostVariables, QuasiNewton.Alternative),
        },
        "sequential quadratic programming with finite differences, from the best of a random population",
        [
            .. PopulationSize.Parameters, QuasiNewton.FirstLength, Descent.LeastStep, StartingPoint.Multistart,
            EarlyTermination.Share,
        ]);

    /// <summary>The best point through which the present descent has passed.</summary>
    public Batch Points { get; }

    public IEnumerable<Batch> Search()
    {
        var pause = Batch.Pause(this);
        do
        {
            _startFinder.Begin(_nextStart);
            _nextStart = null;
            var evaluations = _context.History.Evaluations;
            while (_startFinder.Next() is { } samples) yield return samples;
            var goesOn = TryBeginDescent();

            // Hard constraints have ruled out every attempt, and each took many Newton steps.
            if (!_startFinder.Start.HasValue && _context.History.Evaluations == evaluations) yield break;
            if (!goesOn) yield return pause;
            while (goesOn && _nextStart is null)
            {
                // The probes are repeated if they show that their steps were too short.
                for (var attempt = 0; ; attempt++)
                {
                    var mayRepeat = attempt < 2;
                    _differences.Begin(_steps.Steps, _steps.IsCentral);
                    while (_differences.Next() is { } probes) yield return probes;
                    _scan.Begin(attempt == 0 ? _steps.LongestForward : DifferenceSteps.Longest);
                    while (_scan.Next() is { } probes) yield return probes;
                    _errors.Update(_differences, _steps.LongestForward);
                    if (_scan.Width > 0) _steps.Resolve(_scan.Width);
                    else if (_descent.TryAcceptJacobian(mayRepeat)) break;
                }

                var hasSearched = _descent.TryBeginLineSearch();
                while (hasSearched && _descent.LineSearch.Next() is { } trials) yield return trials;
                goesOn = _descent.TryAdvance(hasSearched);

                var isBudgetEnding = _context.Budget.Remaining <= _problem.Dimension + FinalRestoration.MostBatches;
                _finalRestoration.Begin();
                while ((!goesOn || isBudgetEnding) && _finalRestoration.Next() is { } trials) yield return trials;
                if (_model.Centre.Fitness.Beats(Points.Fitness[0])) Keep(_model.Centre);
                yield return pause;
            }
        }
        while (_nextStart is not null || _settings.Get(StartingPoint.Multistart));
    }

    public void Adopt(Solution best)
    {
        _nextStart = best;
        Points.Set(0, best.Point, best.Fitness);
    }

    public void Join(Solution newcomer) => Adopt(newcomer);

    private static double Footprint(Settings settings, int n) =>
        n * (16.0 * n + 3 * settings.Get(PopulationSize.Multiple) + StartingPoint.Samples(settings, n));

    private bool TryBeginDescent()
    {
        var start = _startFinder.Start;
        Keep(start);
        _descent.Begin(start);
        _scan.Reset();
        return start.HasValue && _problem.Dimension > 0;
    }

    private void Keep(Iterate best)
    {
        _problem.ToBox(best.Point, Points.Points[0]);
        Points.Fitness[0] = best.Fitness;
    }
}
