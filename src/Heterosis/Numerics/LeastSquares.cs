using System.Diagnostics;

namespace Heterosis.Numerics;

/// <summary>
/// The shortest x that minimises |A x - b|, for A of any shape and rank, by a complete orthogonal decomposition (Golub
/// and Van Loan, Matrix Computations, section 5.5). One object solves any number of problems up to its size, and
/// allocates nothing to do so: call <see cref="Reset"/>, fill A, call <see cref="TryFactorize"/>, and then
/// <see cref="Solve"/> for each b.
/// </summary>
/// <param name="maxRows">The most rows that A can have.</param>
/// <param name="maxColumns">The most columns that A can have.</param>
internal sealed class LeastSquares(int maxRows, int maxColumns)
{
    /// <summary>Well above the rounding error of a column that depends on the others.</summary>
    public const double DefaultTolerance = 1e-12;

    // A coefficient that so little of its column determines would be mostly noise.
    private const double IndependenceTolerance = 1e-6;

    // A P = Q R. If R has fewer rows than columns, then also R'T = Z S, with a permutation T and a square S.
    private readonly PivotedQr _qr = new(maxRows, maxColumns);
    private readonly PivotedQr _transposedQr = new(maxColumns, Math.Min(maxRows, maxColumns));
    private readonly double[] _columnScales = new double[maxColumns];
    private readonly double[] _rotatedTarget = Simd.Row(maxRows);
    private readonly double[] _permutedSolution = Simd.Row(maxColumns);

    public int Rows => _qr.Rows;

    public int Columns => _qr.Columns;

    /// <summary>The number of independent columns that the last factorisation found.</summary>
    public int Rank => _qr.Rank;

    /// <summary>An element of A.</summary>
    public ref double this[int row, int column]
    {
        get
        {
            Debug.Assert(row >= 0 && row < Rows && column >= 0 && column < Columns);
            return ref _qr[row, column];
        }
    }

    /// <summary>Solves a single problem. It gives null if the columns are nearly dependent, in any units.</summary>
    /// <param name="columns">The columns of A.</param>
    /// <param name="b">The right-hand side, which becomes the residual.</param>
    public static double[]? SolveIfIndependent(IReadOnlyList<double[]> columns, double[] b)
    {
        var solver = new LeastSquares(b.Length, columns.Count);
        solver.Reset(b.Length, columns.Count);
        for (var j = 0; j < columns.Count; j++) columns[j].CopyTo(solver.Column(j));
        var isFinite = solver.TryFactorize(IndependenceTolerance, normalizeColumns: true);
        if (!isFinite || solver.Rank < columns.Count) return null;

        var x = new double[columns.Count];
        solver.Solve(b, x);
        solver.ToResidual(b);
        return x;
    }

    /// <summary>Makes A a matrix of zeros of this size.</summary>
    public void Reset(int rows, int columns) => _qr.Reset(rows, columns);

    /// <summary>A column of A, without padding. Columns are contiguous, so this is the fastest way to fill A.</summary>
    public Span<double> Column(int column) => _qr.Column(column)[..Rows];

    /// <summary>Factorises A, and overwrites it. Elements below about 1e-145 count as zero.</summary>
    /// <param name="tolerance">
    /// A column is dependent if its distance from the span of the others is at most this share of the longest's length.
    /// </param>
    /// <param name="normalizeColumns">
    /// Whether each column is first divided by its length, so that neither the rank nor A x depends on their units.
    /// The shortest solution is then the shortest in those scaled columns.
    /// </param>
    /// <returns>False, with the rank 0, if an element is not finite or its square overflows.</returns>
    public bool TryFactorize(double tolerance = DefaultTolerance, bool normalizeColumns = false)
    {
        for (var j = 0; j < Columns; j++) _columnScales[j] = normalizeColumns ? Normalize(_qr.Column(j)) : 1;
        if (!_qr.TryFactorize(tolerance)) return false;
        if (Rank == Columns) return true;

        _transposedQr.Reset(Columns, Rank);
        for (var k = 0; k < Rank; k++) Blas1.Copy(_transposedQr.Column(k), _qr.UpperRow(k));
        return _transposedQr.TryFactorize(tolerance: 0);
    }

    /// <summary>Solves for one right-hand side. Neither span needs padding, and further elements are ignored.</summary>
    /// <param name="b">A number for each row.</param>
    /// <param name="x">Receives a number for each column.</param>
    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        var c = Rotate(b);
        var y = _permutedSolution.AsSpan(0, Simd.Padded(Columns));
        y.Clear();
        if (Rank == Columns) SolveSquare(c, y);
        else SolveUnderdetermined(c, y);

        var order = _qr.Order;
        for (var k = 0; k < Columns; k++) x[order[k]] = y[k] * _columnScales[order[k]];
    }

    /// <summary>Replaces b by the residual b - A x of its solution.</summary>
    public void ToResidual(Span<double> b)
    {
        var c = Rotate(b);
        c[..Rank].Clear();
        _qr.MultiplyByQ(c);
        c[..Rows].CopyTo(b);
    }

    // A column whose length is 0 or not finite is left for the factorisation to find.
    private static double Normalize(Span<double> column)
    {
        var scale = 1 / Blas1.Nrm2(column);
        if (!double.IsNormal(scale)) return 1;
        Blas1.Scal(column, scale);
        return scale;
    }

    // c = Q'b
    private Span<double> Rotate(ReadOnlySpan<double> b)
    {
        var c = _rotatedTarget.AsSpan(0, Simd.Padded(Rows));
        b[..Rows].CopyTo(c);
        c[Rows..].Clear();
        _qr.MultiplyByQTransposed(c);
        return c;
    }

    // Back substitution solves R y = c.
    private void SolveSquare(ReadOnlySpan<double> c, Span<double> y)
    {
        for (var k = Rank - 1; k >= 0; k--)
        {
            var row = _qr.UpperRow(k);
            y[k] = (c[k] - Blas1.Dot(row, y)) / row[k];
        }
    }

    // R = T S'Z', so the shortest y with R y = c is Z w, where forward substitution solves S'w = T'c.
    private void SolveUnderdetermined(ReadOnlySpan<double> c, Span<double> y)
    {
        var order = _transposedQr.Order;
        for (var k = 0; k < Rank; k++) y[k] = c[order[k]];
        for (var k = 0; k < _transposedQr.Rank; k++)
        {
            var row = _transposedQr.UpperRow(k);
            var w = y[k] / row[k];
            Blas1.Axpy(y[..row.Length], -w, row);
            y[k] = w;
        }

        y[_transposedQr.Rank..].Clear();
        _transposedQr.MultiplyByQ(y);
    }
}
