using System.Diagnostics;
using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.LocalSearches;

/// <summary>
/// The inverse Hessian of limited-memory BFGS (Nocedal, Math. Comp. 35, 1980): a diagonal matrix, corrected by the last
/// steps s and the changes y of the gradient along them. Numbers refer to Nocedal and Wright (Numerical Optimization,
/// 2006).
/// </summary>
internal sealed class LbfgsInverseHessian(Settings settings, int n)
{
    private static readonly IntegerParameter Memory = new("memory", 100, 1, 1000,
        "The steps from which the curvature is known.")
    { Tuned = new TuningRange(5, 300, IsLog: true) };

    private static readonly CategoricalParameter<InitialScaling> Scaling = new("scaling",
        "The curvature in directions not yet explored.",
    [
        new("diagonal", InitialScaling.Diagonal, "learnt for each variable"),
        new("last", InitialScaling.Last, "that of the last step"),
        new("first", InitialScaling.First, "that of the first step, as in plain BFGS"),
    ]);

    // Ring buffers of the correction pairs, and of their products s'y.
    private readonly Matrix _s = new(settings.Get(Memory), n), _y = new(settings.Get(Memory), n);
    private readonly double[] _sy = new double[settings.Get(Memory)], _alphas = new double[settings.Get(Memory)];
    private readonly double[] _diagonal = Simd.Row(n), _scaledY = Simd.Row(n);
    private readonly InitialScaling _scaling = settings.Get(Scaling);
    private int _updates;

    // Gradients are multiplied by this, so that their squares neither overflow nor underflow.
    private double _scale = 1;

    /// <summary>How the diagonal matrix is chosen, from which the corrections start.</summary>
    private enum InitialScaling
    {
        /// <summary>Each element is updated at every step.</summary>
        Diagonal,

        /// <summary>It is s'y / y'y times the identity, for the last step.</summary>
        Last,

        /// <summary>It is s'y / y'y times the identity, for the first step (Eq. 6.20).</summary>
        First,
    }

    public static IReadOnlyList<Parameter> Parameters { get; } = [Memory, Scaling];

    /// <summary>How many correction pairs it holds now.</summary>
    public int Count => Math.Min(_updates, _s.Rows);

    public static double Footprint(Settings settings, int n) => 2.0 * n * settings.Get(Memory);

    public void Reset() => _updates = 0;

    /// <summary>Adds a correction pair, unless it would make the matrix indefinite, or its products overflow.</summary>
    public void Update(ReadOnlySpan<double> s, ReadOnlySpan<double> y)
    {
        if (_updates == 0) _scale = ScaleFor(y);
        Blas1.Copy(_scaledY, y);
        Blas1.Scal(_scaledY, _scale);
        y = _scaledY;
        var sy = Blas1.Dot(s, y);
        var yy = Blas1.Dot(y, y);

        // The curvature condition s'y > 0, with a margin for rounding. NaN does not meet it.
        var meetsCurvatureCondition = sy > 1e-12 * Math.Sqrt(yy * Blas1.Dot(s, s));
        if (!meetsCurvatureCondition || !double.IsFinite(sy / yy)) return;

        var slot = _updates % _s.Rows;
        Blas1.Copy(_s[slot], s);
        Blas1.Copy(_y[slot], y);
        _sy[slot] = sy;
        if (_updates == 0 || _scaling == InitialScaling.Last) _diagonal.AsSpan(0, n).Fill(sy / yy);
        if (_scaling == InitialScaling.Diagonal) UpdateDiagonal(s, y, sy);
        _updates++;
    }

    /// <summary>Multiplies a vector by the matrix, with the two-loop recursion (Algorithm 7.4).</summary>
    public void Multiply(Span<double> vector)
    {
        Debug.Assert(Count > 0, "The diagonal has no scale before the first update.");
        Blas1.Scal(vector, _scale);
        for (var k = _updates - 1; k >= _updates - Count; k--)
        {
            var slot = k % _s.Rows;
            _alphas[slot] = Blas1.Dot(_s[slot], vector) / _sy[slot];
            Blas1.Axpy(vector, -_alphas[slot], _y[slot]);
        }

        for (var j = 0; j < n; j++) vector[j] *= _diagonal[j];
        for (var k = _updates - Count; k < _updates; k++)
        {
            var slot = k % _s.Rows;
            var beta = Blas1.Dot(_y[slot], vector) / _sy[slot];
            Blas1.Axpy(vector, _alphas[slot] - beta, _s[slot]);
        }
    }

    // A power of two rounds nothing.
    private static double ScaleFor(ReadOnlySpan<double> y)
    {
        var largest = 0.0;
        foreach (var component in y) largest = Math.Max(largest, Math.Abs(component));
        var isExtreme = double.IsNormal(largest) && Math.Abs(Math.Log10(largest)) > 50;
        return isExtreme ? Math.ScaleB(1, -Math.ILogB(largest)) : 1;
    }

    // The diagonal of the direct BFGS update, after scaling to fit the step:
    // Gilbert and Lemaréchal, Math. Programming 45, 1989.
    private void UpdateDiagonal(ReadOnlySpan<double> s, ReadOnlySpan<double> y, double sy)
    {
        // D is the diagonal matrix, and B its inverse.
        double ydy = 0, sbs = 0;
        for (var j = 0; j < n; j++)
        {
            ydy += _diagonal[j] * y[j] * y[j];
            sbs += s[j] * s[j] / _diagonal[j];
        }

        for (var j = 0; j < n; j++)
        {
            // The share of the old curvature that the update keeps. Rounding must not make it 0 or less.
            var retained = Math.Max(1e-8, 1 - s[j] * s[j] / _diagonal[j] / sbs);
            _diagonal[j] = sy / (ydy / _diagonal[j] * retained + y[j] * y[j]);
        }
    }
}
