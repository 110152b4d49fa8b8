using System.Diagnostics;

namespace Heterosis.Numerics;

/// <summary>
/// The factorisation A P = Q R by Householder reflections with column pivoting (Golub and Van Loan, Matrix
/// Computations, section 5.4). It ends when the remaining columns are negligible, so R has as many rows as A has rank.
/// One object factorises any number of matrices up to its size, and allocates nothing to do so.
/// </summary>
/// <param name="maxRows">The most rows that A can have.</param>
/// <param name="maxColumns">The most columns that A can have.</param>
internal sealed class PivotedQr(int maxRows, int maxColumns)
{
    // Once subtraction has cancelled all but this share of a squared length, it is computed afresh.
    private const double LeastDowndatedShare = 1e-8;

    // A column with a smaller squared length counts as zero, since squares near this one lose digits to underflow.
    private const double LeastSquaredLength = 1e-290;

    // Row j is column j of A. Step k moves element k of each into R, and leaves its own reflection's vector in row k.
    private readonly Matrix _columns = new(maxColumns, maxRows);
    private readonly Matrix _upper = new(Math.Min(maxRows, maxColumns), maxColumns);
    private readonly int[] _order = new int[maxColumns];
    private readonly double[] _squaredLengths = new double[maxColumns];
    private readonly double[] _lastExactSquaredLengths = new double[maxColumns];

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    public int Rank { get; private set; }

    /// <summary>P: column k of R belongs to the column <c>Order[k]</c> of A.</summary>
    public ReadOnlySpan<int> Order => _order.AsSpan(0, Columns);

    /// <summary>An element of A, which must be set before it is factorised.</summary>
    public ref double this[int row, int column] => ref _columns[column, row];

    /// <summary>Makes A a matrix of zeros of this size.</summary>
    public void Reset(int rows, int columns)
    {
        Debug.Assert(rows >= 0 && rows <= maxRows && columns >= 0 && columns <= maxColumns);
        Rows = rows;
        Columns = columns;
        Rank = 0;
        for (var j = 0; j < columns; j++) Blas1.Clear(Column(j));
    }

    /// <summary>A column of A, whose padding must stay zero. The factorisation overwrites it.</summary>
    public Span<double> Column(int j) => _columns[j][..Simd.Padded(Rows)];

    /// <summary>A padded row of R, for k below <see cref="Rank"/>.</summary>
    public Span<double> UpperRow(int k) => _upper[k][..Simd.Padded(Columns)];

    /// <summary>Factorises A, until no column has more left than this share of the longest column's length.</summary>
    /// <returns>False, with the rank 0, if a column's squared length is not finite.</returns>
    public bool TryFactorize(double tolerance)
    {
        Rank = 0;
        var total = 0.0;
        for (var j = 0; j < Columns; j++)
        {
            _order[j] = j;
            MeasureColumn(j);
            total += _squaredLengths[j];
        }

        if (!double.IsFinite(total)) return false;
        var negligible = LeastSquaredLength;
        for (var k = 0; k < Math.Min(Rows, Columns); k++)
        {
            MoveLongestColumnTo(k);
            MeasureColumn(k);
            if (k == 0) negligible = Math.Max(negligible, tolerance * tolerance * _squaredLengths[0]);
            if (_squaredLengths[k] <= negligible) break;
            Eliminate(k);
            Rank++;
        }

        return true;
    }

    /// <summary>Replaces the padded row x by Q'x.</summary>
    public void MultiplyByQTransposed(Span<double> x)
    {
        for (var k = 0; k < Rank; k++) Householder.Reflect(x, Column(k), k);
    }

    /// <summary>Replaces the padded row x by Q x.</summary>
    public void MultiplyByQ(Span<double> x)
    {
        for (var k = Rank - 1; k >= 0; k--) Householder.Reflect(x, Column(k), k);
    }

    private void MeasureColumn(int j)
    {
        _squaredLengths[j] = Blas1.Dot(Column(j), Column(j));
        _lastExactSquaredLengths[j] = _squaredLengths[j];
    }

    private void MoveLongestColumnTo(int k)
    {
        var longest = k;
        for (var j = k + 1; j < Columns; j++)
        {
            if (_squaredLengths[j] > _squaredLengths[longest]) longest = j;
        }

        if (longest == k) return;
        Blas1.Swap(Column(k), Column(longest));
        for (var i = 0; i < k; i++) (_upper[i, k], _upper[i, longest]) = (_upper[i, longest], _upper[i, k]);
        (_order[k], _order[longest]) = (_order[longest], _order[k]);
        _squaredLengths[longest] = _squaredLengths[k];
        _lastExactSquaredLengths[longest] = _lastExactSquaredLengths[k];
    }

    private void Eliminate(int k)
    {
        var upper = UpperRow(k);
        Blas1.Clear(upper);
        upper[k] = Householder.MakeVector(Column(k), k, Math.Sqrt(_squaredLengths[k]));
        Householder.ReflectRows(_columns, k + 1, Columns, Column(k), k);
        for (var j = k + 1; j < Columns; j++)
        {
            upper[j] = _columns[j, k];
            _columns[j, k] = 0;
            _squaredLengths[j] -= upper[j] * upper[j];
            if (_squaredLengths[j] < LeastDowndatedShare * _lastExactSquaredLengths[j]) MeasureColumn(j);
        }
    }
}
