using System.CommandLine;
using System.Globalization;
using Heterosis.Lab.Studies;
using Heterosis.Suites;
using Heterosis.Suites.Data;

namespace Heterosis.Perf.Quality;

/// <summary>The command <c>cec2006</c>: the share of runs that solve a constrained problem within a budget.</summary>
internal sealed class Cec2006Command : QualityCommand
{
    private const double RelativeErrorIfRounded = 1e-3, LargeUnit = 1e6;

    // Rounding to six digits moves a number by at most this share of itself.
    private const double RoundingError = 5e-6;

    private readonly Option<bool> _round = new("--round")
    {
        Description = "Rounds all outputs to six significant digits. The answer's exact outputs are judged: its value "
            + "within 1e-3 relative, every inequality met, and every equality within 1.001e-4.",
    };

    private readonly Option<bool> _scaleFirst = new("--scale-first")
    {
        Description = "Multiplies the first constraint and its tolerance by 1e6. Equalities come first.",
    };

    public Cec2006Command()
        : base("cec2006", "The share of runs that are solved, without g20.", "1-19,21-24", "50n,500n", seeds: 5)
    {
        Add(_round);
        Add(_scaleFirst);
    }

    protected override string Title(ParseResult parsed) => "Per cent of the runs solved on CEC 2006"
        + (parsed.GetValue(_round) ? ", from six digits, within 1e-3 relative" : "")
        + (parsed.GetValue(_scaleFirst) ? ", with the first constraint times 1e6" : "");

    protected override IEnumerable<Benchmark> Problems(string functions, ParseResult parsed)
    {
        var problems = ProblemIdParser.ParseList($"cec2006/{functions}")
            .Select(id => Benchmark.Load(id, SuiteCatalogue.Info(id).MinDimension, new DataFolders()))
            .Where(problem => problem.OptimumValue is not null)
            .ToList();
        return problems.Count > 0 ? problems : throw new InputException("--functions: g20 has no known solution.");
    }

    protected override double Score(Benchmark problem, long budget, Options options, ParseResult parsed)
    {
        var isRounded = parsed.GetValue(_round);
        var unit = parsed.GetValue(_scaleFirst) ? LargeUnit : 1;
        double Observe(ReadOnlySpan<double> x, Span<double> constraints)
        {
            var value = problem.EvaluateWithConstraints(x, constraints);
            constraints[0] *= unit;
            if (!isRounded) return value;
            foreach (ref var constraint in constraints) constraint = SixDigits(constraint);
            return SixDigits(value);
        }

        // The run ends at a value that is good enough however it was rounded.
        var best = problem.OptimumValue!.Value;
        var allowed = isRounded ? RelativeErrorIfRounded * Math.Abs(best) : problem.Info.SolvedError!.Value;
        var margin = isRounded ? 2 * RoundingError * Math.Abs(best) : 0;
        options = options with { Target = ProblemInstance.TargetValue(allowed - margin, best) };
        var result = Optimizer.Minimize(Observe, WithFirstUnit(problem, unit), budget, options);

        // An equality at the edge of its tolerance may have been rounded into it, or scaled into it by a last bit.
        var widening = isRounded ? RelativeErrorIfRounded : 1e-15;
        return result.X.Count > 0 && IsSolution(problem, [.. result.X], allowed, 1 + widening) ? 1 : 0;
    }

    protected override IEnumerable<RunScore> PeerScores(
        string? path, IReadOnlyList<Benchmark> problems, IReadOnlyList<RunBudget> budgets)
    {
        var byName = problems.ToLookup(problem => $"g{problem.Id.Number:00}");
        return
            from row in PeerFile.Read(path, "algorithm", "problem", "budget", "value", "violation")
            from problem in byName[row[1]]
            from budget in budgets
            where budget.At(problem.Dimension) == PeerFile.Number(row[2])
            let error = PeerFile.Number(row[3]) - problem.OptimumValue
            let share = error <= problem.Info.SolvedError && PeerFile.Number(row[4]) == 0 ? 1 : 0
            select new RunScore(row[0], problem.Id.Number, problem.Dimension, budget, share);
    }

    private static Problem WithFirstUnit(Benchmark problem, double unit)
    {
        var constraints = problem.Info.Constraints.ToArray();
        if (constraints[0].Tolerance is { } tolerance)
            constraints[0] = Constraint.Equality(constraints[0].Name, function: null, unit * tolerance);
        return new Problem(problem.Variables) { Constraints = constraints };
    }

    // The point is evaluated afresh, so nothing that the optimiser saw or claims has a part in the verdict.
    private static bool IsSolution(Benchmark problem, double[] x, double allowedError, double toleranceFactor)
    {
        var constraints = problem.Info.Constraints;
        var values = new double[constraints.Count];
        var error = problem.EvaluateWithConstraints(x, values) - problem.OptimumValue;
        bool Holds(Constraint constraint, double value) =>
            constraint.Tolerance is { } tolerance ? Math.Abs(value) <= tolerance * toleranceFactor : value <= 0;
        return error <= allowedError && constraints.Zip(values, Holds).All(holds => holds);
    }

    private static double SixDigits(double value)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, "E5", CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }
}
