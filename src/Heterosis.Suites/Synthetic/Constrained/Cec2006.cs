using Heterosis.Suites.Definitions;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>
/// The CEC 2006 suite: Liang and others, "Problem Definitions and Evaluation Criteria for the CEC 2006 Special Session
/// on Constrained Real-Parameter Optimization", 2006. Variables and coefficients have the report's names.
/// </summary>
internal static class Cec2006
{
    /// <summary>How far from 0 an equality still holds.</summary>
    public const double EqualityTolerance = 1e-4;

    /// <summary>How far above the best known value a feasible point still solves its problem.</summary>
    public const double SolvedError = 1e-4;

    /// <summary>The lower bound of a variable that must be greater than 0.</summary>
    public const double OpenBound = 1e-10;

    public static FunctionDefinition[] Functions()
    {
        ConstrainedProblem[] problems =
        [
            G01.Problem, G02.Problem, G03.Problem, G04.Problem, G05.Problem, G06.Problem, G07.Problem, G08.Problem,
            G09.Problem, G10.Problem, G11.Problem, G12.Problem, G13.Problem, G14.Problem, G15.Problem, G16.Problem,
            G17.Problem, G18.Problem, G19.Problem, G20.Problem, G21.Problem, G22.Problem, G23.Problem, G24.Problem,
        ];
        return [.. problems.Select(problem => problem.Define(EqualityTolerance, SolvedError))];
    }
}
