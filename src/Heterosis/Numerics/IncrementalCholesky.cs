using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Heterosis.Numerics;

/// <summary>
/// The Cholesky factorisation A = U'U of a matrix that gains and loses its last rows and columns. It solves for
/// <see cref="BlockWidth"/> right-hand sides at once, which keeps the sums in registers. It allocates nothing.
/// </summary>
/// <param name="capacity">The most rows.</param>
internal sealed class IncrementalCholesky(int capacity)
{
    /// <summary>The columns of a block of right-hand sides: four of the widest registers.</summary>
    public const int BlockWidth = 4 * Simd.MaxWidth;

    // A pivot below this share of its diagonal element is mostly rounding error.
    private const double LeastRelativePivot = 1e-13;

    // The spare columns keep the stride from being a power of two, at which a column would share one cache set.
    private readonly Matrix _upper = new(capacity, WholeBlocks(capacity) + Simd.MaxWidth);

    /// <summary>The number of rows that are factorised.</summary>
    public int Count { get; private set; }

    /// <summary>A number of columns, rounded up to fill whole blocks.</summary>
    public static int WholeBlocks(int columns) => (columns + BlockWidth - 1) & -BlockWidth;

    /// <summary>
    /// Where to write a row of A before <see cref="TryFactorize"/>, from the diagonal on. The rest of the row must stay
    /// finite.
    /// </summary>
    public Span<double> Row(int i) => _upper[i];

    /// <summary>Factorises the first rows in place. If they are not positive definite, none is left.</summary>
    public bool TryFactorize(int count)
    {
        Count = 0;
        var stride = _upper.Stride;
        var end = WholeBlocks(count);
        for (var i = 0; i < count; i++)
        {
            var row = _upper[i];
            var diagonal = row[i];
            var first = i & -BlockWidth;
            for (var j = first; j < end; j += BlockWidth)
                SubtractRows(row[j..], _upper.Cells[i..], stride, _upper.Cells[j..], stride, i, scale: 1);

            var pivot = row[i];
            if (!(pivot > LeastRelativePivot * diagonal)) return false;
            row[first..i].Clear();
            row[count..end].Clear();
            Blas1.Scal(row[first..end], 1 / Math.Sqrt(pivot));
        }

        Count = count;
        return true;
    }

    /// <summary>
    /// Adds a row and a column in O(n²). Their diagonal element is raised if positive definiteness needs it.
    /// </summary>
    /// <param name="column">The elements above the diagonal, as a padded row. It is overwritten.</param>
    /// <param name="diagonal">The element on the diagonal.</param>
    public void Append(Span<double> column, double diagonal)
    {
        Debug.Assert(Count < capacity);
        SolveTransposed(column);
        var pivot = diagonal;
        for (var i = 0; i < Count; i++)
        {
            _upper[i, Count] = column[i];
            pivot -= column[i] * column[i];
        }

        _upper[Count].Clear();
        _upper[Count, Count] = Math.Sqrt(Math.Max(pivot, LeastRelativePivot * diagonal));
        Count++;
    }

    /// <summary>Keeps only the first rows and columns.</summary>
    public void Truncate(int count) => Count = Math.Min(Count, count);

    /// <summary>ln det A</summary>
    public double LogDeterminant()
    {
        var sum = 0.0;
        for (var i = 0; i < Count; i++) sum += Math.Log(_upper[i, i]);
        return 2 * sum;
    }

    /// <summary>Replaces b by the solution of A x = b, and everything beyond its first elements by zeros.</summary>
    public void Solve(Span<double> b)
    {
        SolveTransposed(b);
        b[Count..].Clear();
        var end = Simd.Padded(Count);
        for (var i = Count - 1; i >= 0; i--)
        {
            var first = i & -Simd.Width;
            var y = b[i];
            b[i] = 0;
            b[i] = (y - Blas1.Dot(_upper[i][first..end], b[first..end])) / _upper[i, i];
        }
    }

    /// <summary>Replaces a block B by the solution of U'Y = B, where the rows before the first count as zero.</summary>
    public void SolveTransposed(Matrix block, int first = 0)
    {
        Debug.Assert(block.Stride == BlockWidth && block.Rows >= Count);
        var stride = _upper.Stride;
        var solved = block.Cells[(first * BlockWidth)..];
        for (var i = first; i < Count; i++)
        {
            var column = _upper.Cells[(first * stride + i)..];
            SubtractRows(block[i], column, stride, solved, BlockWidth, i - first, 1 / _upper[i, i]);
        }
    }

    /// <summary>Writes the block of A⁻¹'s columns that begins at the first, from that row down.</summary>
    public void InverseColumns(Matrix block, int first)
    {
        block.Cells[(first * BlockWidth)..(Count * BlockWidth)].Clear();
        for (var i = first; i < Math.Min(Count, first + BlockWidth); i++) block[i, i - first] = 1;
        SolveTransposed(block, first);
        for (var i = Count - 1; i >= first; i--)
        {
            var solved = block.Cells[((i + 1) * BlockWidth)..];
            SubtractRows(block[i], _upper[i][(i + 1)..], 1, solved, BlockWidth, Count - i - 1, 1 / _upper[i, i]);
        }
    }

    private void SolveTransposed(Span<double> b)
    {
        var end = Simd.Padded(Count);
        for (var i = 0; i < Count; i++)
        {
            var first = i & -Simd.Width;
            var y = b[i] / _upper[i, i];
            Blas1.Axpy(b[first..end], -y, _upper[i][first..end]);
            b[i] = y;
        }
    }

    // target = scale (target - the sum over k of weights[k weightStep] times row k), for one block's columns.
    private static void SubtractRows(
        Span<double> target, ReadOnlySpan<double> weights, int weightStep, ReadOnlySpan<double> rows, int stride,
        int count, double scale)
    {
        if (Simd.Wide) SubtractRows<Lanes512>(target, weights, weightStep, rows, stride, count, scale);
        else SubtractRows<Lanes>(target, weights, weightStep, rows, stride, count, scale);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SubtractRows<T>(
        Span<double> target, ReadOnlySpan<double> weights, int weightStep, ReadOnlySpan<double> rows, int stride,
        int count, double scale) where T : struct, ILanes<T>
    {
        for (var j = 0; j < BlockWidth; j += 4 * T.Count)
        {
            T a = 0.0, b = 0.0, c = 0.0, d = 0.0;
            for (var k = 0; k < count; k++)
            {
                T weight = weights[k * weightStep];
                var row = rows.Slice(k * stride + j, 4 * T.Count);
                a = T.MultiplyAdd(weight, T.Load(row, 0), a);
                b = T.MultiplyAdd(weight, T.Load(row, T.Count), b);
                c = T.MultiplyAdd(weight, T.Load(row, 2 * T.Count), c);
                d = T.MultiplyAdd(weight, T.Load(row, 3 * T.Count), d);
            }

            var tile = target.Slice(j, 4 * T.Count);
            ((T.Load(tile, 0) - a) * scale).Store(tile, 0);
            ((T.Load(tile, T.Count) - b) * scale).Store(tile, T.Count);
            ((T.Load(tile, 2 * T.Count) - c) * scale).Store(tile, 2 * T.Count);
            ((T.Load(tile, 3 * T.Count) - d) * scale).Store(tile, 3 * T.Count);
        }
    }
}
