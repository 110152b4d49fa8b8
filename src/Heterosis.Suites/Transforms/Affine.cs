using System.Runtime.CompilerServices;
using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Transforms;

/// <summary>Creates the affine transforms of a point: shift, scaling, rotation and permutation.</summary>
internal static class Affine
{
    /// <summary>scale (x - origin). Subtracting first makes the image of the origin exactly zero.</summary>
    public static Transform Shift(double[] origin, double scale = 1) =>
        new CoordinatewiseTransform<ShiftMap>(origin.Length, new ShiftMap(Simd.Row(origin), scale));

    /// <summary>x - origin, for an origin whose coordinates are all alike.</summary>
    public static Transform Shift(int n, double origin) => Shift([.. Enumerable.Repeat(origin, n)]);

    /// <summary>Multiplies each coordinate by its own factor.</summary>
    public static Transform Scale(int n, Func<int, double> factor) =>
        new CoordinatewiseTransform<ScaleMap>(n, new ScaleMap(PointLayout.Table(n, factor)));

    /// <summary>Λ of the CEC reports: factors that rise geometrically from 1 to the root of the condition.</summary>
    public static Transform IllCondition(int n, double condition) =>
        new CoordinatewiseTransform<ScaleMap>(n, new ScaleMap(PointLayout.Ramp(n, t => Math.Pow(condition, t / 2))));

    /// <summary>M x</summary>
    public static Transform Multiply(Matrix m) => Multiply(m.Rows, m.Columns, (i, j) => m[i, j]);

    /// <summary>M x, for the matrix with these cells.</summary>
    public static Transform Multiply(int rows, int columns, Func<int, int, double> cell) =>
        new MatrixTransform(new PackedMatrix(rows, columns, cell));

    /// <summary>Adds to each coordinate but the first a share of the one before it.</summary>
    public static Transform AddPredecessor(int n, double share) => new BidiagonalTransform(n, share);

    /// <summary>The coordinates at these indices, which may repeat or leave some out.</summary>
    public static Transform Gather(int n, int[] indices) => new GatherTransform(n, indices);

    /// <summary>Subtracts the origin and then multiplies by a common factor.</summary>
    private readonly struct ShiftMap(double[] origin, double scale) : ICoordinateMap
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Map<T>(T x, int j) where T : struct, ILanes<T> => (x - T.Load(origin, j)) * scale;
    }

    /// <summary>Multiplies each coordinate by its own factor.</summary>
    private readonly struct ScaleMap(double[] factors) : ICoordinateMap
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Map<T>(T x, int j) where T : struct, ILanes<T> => x * T.Load(factors, j);
    }

    /// <summary>Multiplies the point by a matrix.</summary>
    private sealed class MatrixTransform(PackedMatrix matrix) : Transform(matrix.Columns, matrix.Rows)
    {
        public override void Apply(ReadOnlySpan<double> x, Span<double> y) => matrix.Multiply(x, y);
    }

    /// <summary>Multiplies the point by a matrix with ones on its diagonal and a constant below it.</summary>
    private sealed class BidiagonalTransform(int n, double below) : Transform(n, n)
    {
        public override void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            y[0] = x[0];
            for (var i = 1; i < Inputs; i++) y[i] = x[i] + below * x[i - 1];
        }
    }

    /// <summary>Copies the coordinates at the given indices.</summary>
    private sealed class GatherTransform(int n, int[] indices) : Transform(n, indices.Length)
    {
        public override void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            for (var i = 0; i < indices.Length; i++) y[i] = x[indices[i]];
        }
    }
}
