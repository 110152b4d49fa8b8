using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.Populations;

/// <summary>
/// The principal axes of a population's positions (Guo and Yang, IEEE TEVC 19(1), 2015). A move that treats
/// coordinates one by one no longer depends on the problem's rotation if it works along these.
/// </summary>
internal sealed class EigenBasis
{
    private static readonly Choice<bool> IsUsed = new("basis", "The axes along which a move treats coordinates.",
    [
        new("natural", false, "the problem's own"),
        new("eigenvector", true, "the population's principal axes, at a cost of n^3 per generation"),
    ]);

    private readonly Population _population;
    private readonly SymmetricEigen _eigen;
    private readonly Matrix _deviations, _scatter;
    private readonly double[] _row;

    public EigenBasis(Population population)
    {
        var n = population.Context.Dimension;
        (_population, _eigen, _row) = (population, new(n), Simd.Row(n));
        // The last tile of the product may read one more row.
        (_deviations, _scatter) = (new(population.Capacity + 1, n), new(Triangular.Rounded(n), n));
    }

    public static Parameter Choice => IsUsed;

    /// <summary>The basis that the settings ask for, or null for the natural one.</summary>
    public static EigenBasis? Of(Settings settings, Population population) => settings.Get(IsUsed) ? new(population) : null;

    public static double Footprint(Settings settings, double n, double size) => settings.Get(IsUsed) ? n * (2 * n + size) : 0;

    public void Update()
    {
        var (positions, mean) = (_population.Positions, _row);
        Array.Clear(mean);
        for (var i = 0; i < positions.Count; i++) Rows.Blend(mean, 1, 1.0 / positions.Count, positions[i]);

        // The axes do not depend on a common scale, so one is chosen at which no square overflows or vanishes.
        var largest = 1e-160;
        for (var i = 0; i < positions.Count; i++) largest = Math.Max(largest, Rows.Distance(positions[i], mean));
        for (var i = 0; i < positions.Count; i++)
        {
            _deviations[i].Clear();
            Rows.AddDifference(_deviations[i], _deviations[i], 1 / largest, positions[i], mean);
        }

        Triangular.AddOuterProducts(_scatter, 0, _deviations, _deviations, positions.Count);
        _eigen.Decompose(_scatter);
    }

    /// <summary>Rewrites a vector as its coordinates along the axes.</summary>
    public void Enter(Span<double> vector)
    {
        vector.CopyTo(_row);
        for (var axis = 0; axis < _eigen.Vectors.Rows; axis++) vector[axis] = Rows.Dot(_eigen.Vectors[axis], _row);
    }

    /// <summary>The inverse of <see cref="Enter"/>.</summary>
    public void Leave(Span<double> vector)
    {
        vector.CopyTo(_row);
        vector.Clear();
        for (var axis = 0; axis < _eigen.Vectors.Rows; axis++) Rows.Blend(vector, 1, _row[axis], _eigen.Vectors[axis]);
    }
}
