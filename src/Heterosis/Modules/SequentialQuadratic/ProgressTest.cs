using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// Ends a descent that leads nowhere: it cannot become feasible, it goes round in circles as the merit function's
/// weights change, or it converges to a worse minimum than the run has found.
/// </summary>
internal sealed class ProgressTest(Settings settings, ScaledProblem problem)
{
    private const int MostIdleIterations = 10, MostIdleConflicts = 3, Window = 3;

    private readonly EarlyTermination _earlyTermination = new(settings, problem.Context.History);
    private readonly double[] _decreases = new double[Window];
    private double _leastViolation, _leastValue;
    private int _iterations, _idle;

    public void Reset()
    {
        _leastViolation = double.PositiveInfinity;
        _iterations = 0;
        _idle = 0;
    }

    /// <summary>Records an iteration, and tells whether to end.</summary>
    /// <param name="current">The fitness after the iteration.</param>
    /// <param name="decrease">By how much it has lowered the merit.</param>
    /// <param name="isRelaxed">Whether its linearised constraints conflicted.</param>
    public bool IsTooSlow(Fitness current, double decrease, bool isRelaxed)
    {
        var (value, violation) = current;
        var isNearer = violation < 0.9 * _leastViolation;
        var isLower = value < _leastValue && !isRelaxed;
        if (isNearer) _leastViolation = violation;
        if (isNearer || isLower) _leastValue = value;
        _idle = isNearer || isLower ? 0 : _idle + 1;
        if (_idle >= (isRelaxed ? MostIdleConflicts : MostIdleIterations)) return true;

        _decreases[_iterations % Window] = decrease;
        _iterations++;
        if (_iterations < Window || !problem.Context.History.Best.IsFeasible) return false;

        // Iterates are seldom exactly feasible. The merit's decrease includes what is left to gain in violation.
        var progress = 0.0;
        foreach (var recent in _decreases) progress += recent;
        return _earlyTermination.IsDue(new Fitness(value), progress / problem.Scale(0));
    }
}
