using Heterosis.Suites.Landscapes;
using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Formulas;

/// <summary>The base functions that all suites share, by their usual names. Each has its minimum 0 at 0.</summary>
internal static class BaseFunctions
{
    public static Landscape Sphere(int n) => SumOf(n, default(SphereTerm));

    /// <summary>The high-conditioned elliptic function, or ellipsoid, with condition number 10⁶.</summary>
    public static Landscape Elliptic(int n) => SumOf(n, new EllipsoidTerm(PointLayout.Ramp(n, t => Math.Pow(1e6, t))));

    public static Landscape BentCigar(int n) =>
        SumOf(n, new EllipsoidTerm(PointLayout.Table(n, i => i == 0 ? 1 : 1e6)));

    public static Landscape Discus(int n) => SumOf(n, new EllipsoidTerm(PointLayout.Table(n, i => i == 0 ? 1e6 : 1)));

    public static Landscape Quartic(int n) => SumOf(n, new QuarticTerm(PointLayout.Table(n, i => i + 1)));

    public static Landscape Step(int n) => SumOf(n, default(StepTerm));

    public static Landscape DifferentPowers(int n) => From(n, new DifferentPowersFormula(n));

    /// <summary>The sum of |z| to powers that rise evenly from 2 to 6 along the point.</summary>
    public static Landscape RealPowers(int n) => SumOf(n, new PowerTerm(PointLayout.Ramp(n, t => 2 + 4 * t)));

    /// <summary>The sum of the coordinates, which must not be negative.</summary>
    public static Landscape Linear(int n) => SumOf(n, default(LinearTerm));

    /// <summary>A weight times the squared distance from the box of ±bound.</summary>
    public static Landscape BoxPenalty(int n, double bound, double weight) =>
        SumOf(n, new BoxPenaltyTerm(bound, weight));

    public static Landscape Schwefel12(int n) => From(n, default(Schwefel12Formula));

    public static Landscape Schwefel221(int n) => From(n, default(Schwefel221Formula));

    public static Landscape Schwefel222(int n) => From(n, default(Schwefel222Formula));

    /// <summary>Schwefel's problem 2.26 with a penalty beyond ±500, so that it can be moved and rotated.</summary>
    public static Landscape Schwefel(int n) => SumOf(n, new Schwefel226Term(n, bound: 500));

    /// <summary>Schwefel's problem 2.26 as published, which falls below 0 beyond ±500.</summary>
    public static Landscape UnboundedSchwefel(int n) => SumOf(n, new Schwefel226Term(n, double.PositiveInfinity));

    public static Landscape Rastrigin(int n) => SumOf(n, default(RastriginTerm));

    /// <summary>The cosine part of Rastrigin's function, for the Lunacek bi-Rastrigin function.</summary>
    public static Landscape RastriginCosines(int n) => SumOf(n, default(RastriginCosineTerm));

    public static Landscape DoubleSphere(int n) => From(n, new DoubleSphereFormula(n));

    public static Landscape Ackley(int n) => From(n, default(AckleyFormula));

    public static Landscape Griewank(int n) => From(n, new GriewankFormula(n));

    public static Landscape Penalised1(int n) => From(n, default(Penalised1Formula));

    public static Landscape Penalised2(int n) => From(n, default(Penalised2Formula));

    public static Landscape Weierstrass(int n) => SumOf(n, default(WeierstrassTerm));

    public static Landscape ShortWeierstrass(int n) => SumOf(n, default(ShortWeierstrassTerm));

    public static Landscape Katsuura(int n) => From(n, new KatsuuraFormula(n));

    public static Landscape HappyCat(int n) =>
        From(n, new HappyCatFormula((squares, _, size) => Math.Sqrt(Math.Sqrt(Math.Abs(squares - size)))));

    public static Landscape HGBat(int n) =>
        From(n, new HappyCatFormula((squares, sum, _) => Math.Sqrt(Math.Abs(squares * squares - sum * sum))));

    public static Landscape Rosenbrock(int n) => From(n, new ExpandedSum<RosenbrockTerm>(isCyclic: false));

    public static Landscape GriewankRosenbrock(int n) =>
        From(n, new ExpandedSum<GriewankRosenbrockTerm>(isCyclic: true));

    public static Landscape LinearGriewankRosenbrock(int n) =>
        From(n, new ExpandedSum<LinearGriewankRosenbrockTerm>(isCyclic: false));

    public static Landscape SchafferF6(int n) => From(n, new ExpandedSum<SchafferF6Term>(isCyclic: true));

    public static Landscape SchafferF7(int n) => From(n, default(SchafferF7Formula));

    public static Landscape Schaffer(int n) => From(n, new ExpandedSum<SchafferF7Term>(isCyclic: false));

    public static Landscape ExtendedF10(int n) => From(n, new ExpandedSum<SchafferF7Term>(isCyclic: true));

    public static Landscape Bohachevsky(int n) => From(n, new ExpandedSum<BohachevskyTerm>(isCyclic: false));

    private static FormulaLandscape<TFormula> From<TFormula>(int n, TFormula formula)
        where TFormula : struct, IFormula => new(n, formula);

    private static FormulaLandscape<SeparableSum<TTerm>> SumOf<TTerm>(int n, TTerm term)
        where TTerm : struct, ISeparableTerm => new(n, new SeparableSum<TTerm>(term));
}
