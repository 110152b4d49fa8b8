namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>Small whole powers, which are faster as products.</summary>
internal static class Powers
{
    public static double Square(double x) => x * x;

    public static double Cube(double x) => x * x * x;
}
