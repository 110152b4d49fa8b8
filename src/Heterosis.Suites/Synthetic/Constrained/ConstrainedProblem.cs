using Heterosis.Suites.Definitions;
using Heterosis.Suites.Landscapes;
using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A published problem of one size, whose formula gives the value and all constraints together.</summary>
internal sealed class ConstrainedProblem(string title, ConstrainedFormula formula)
{
    /// <summary>The range of each variable.</summary>
    public required Interval[] Box { get; init; }

    public int Equalities { get; init; }

    public int Inequalities { get; init; }

    /// <summary>The least published value of a feasible point, or null if none is known.</summary>
    public required double? BestKnownValue { get; init; }

    /// <summary>The problem as a suite's function. Its constraints are h1, h2, ... and then g1, g2, ...</summary>
    /// <param name="tolerance">How far from 0 an equality still holds.</param>
    /// <param name="solvedError">How far above the best known value a feasible point still solves it.</param>
    public FunctionDefinition Define(double tolerance, double solvedError)
    {
        var equalities = Enumerable.Range(1, Equalities).Select(i => Constraint.Equality($"h{i}", null, tolerance));
        var inequalities = Enumerable.Range(1, Inequalities).Select(i => Constraint.Inequality($"g{i}"));
        var functionClass = Equalities > 0 ? FunctionClass.EqualityConstrained : FunctionClass.InequalityConstrained;
        var instance = new FunctionInstance(new ErrorLandscape(this), Optimum: null)
        {
            Box = Box,
            WithConstraints = Evaluate,
        };
        return new FunctionDefinition(title, functionClass, Bounds: null, _ => instance)
        {
            Bias = BestKnownValue,
            SolvedError = BestKnownValue is null ? null : solvedError,
            Constraints = [.. equalities, .. inequalities],
            MinDimension = Box.Length,
            MaxDimension = Box.Length,
        };
    }

    private double Evaluate(ReadOnlySpan<double> x, Span<double> constraints) =>
        formula(x, constraints[..Equalities], constraints.Slice(Equalities, Inequalities));

    /// <summary>The value less the best known one, whether or not the point is feasible.</summary>
    private sealed class ErrorLandscape(ConstrainedProblem problem)
        : Landscape(problem.Box.Length, problem.Equalities + problem.Inequalities)
    {
        public override double Evaluate(ReadOnlySpan<double> x, Span<double> scratch, SplitMix64? noise) =>
            problem.Evaluate(x[..Size], scratch) - (problem.BestKnownValue ?? 0);
    }
}
