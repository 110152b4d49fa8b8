using Heterosis.Numerics;
using MatFlat;
using NumFlat;
using Matrix = Heterosis.Numerics.Matrix;

namespace Heterosis.Perf.Algebra;

/// <summary>The factorisations that the model-based parts need, on random matrices.</summary>
internal static class AlgebraTasks
{
    /// <summary>Least squares of full rank. The libraries use QR without pivoting, which cannot find a rank.</summary>
    public static AlgebraTask FullRankLeastSquares(int rows, int columns)
    {
        var a = RandomCells(rows * columns, seed: 1);
        var b = RandomCells(rows, seed: 2);
        var work = new double[rows * columns];
        var q = new double[rows * columns];
        var r = new double[columns * columns];
        var x = new double[columns];

        unsafe double ByMatFlat()
        {
            a.CopyTo(work, 0);
            fixed (double* pa = work, pb = b, pq = q, pr = r, px = x)
            {
                Factorization.Qr(rows, columns, pa, rows, px);
                Factorization.QrOrthogonalFactor(rows, columns, pa, rows, pq, rows);
                Factorization.QrUpperTriangularFactor(rows, columns, pa, rows, pr, columns, px);
                Blas.MulMatVec(Transpose.Trans, rows, columns, pq, rows, pb, 1, px, 1);
                Blas.SolveTriangular(Uplo.Upper, Transpose.NoTrans, columns, pr, columns, px, 1);
            }

            return x[^1];
        }

        double ByTensors()
        {
            a.CopyTo(work, 0);
            b.CopyTo(q, 0);
            TensorAlgebra.SolveLeastSquares(work, q.AsSpan(0, rows), x);
            return x[^1];
        }

        double ByNumFlat() => new Mat<double>(rows, columns, rows, a).Qr().Solve(new Vec<double>(b))[columns - 1];
        return new AlgebraTask(
            "least squares", $"{rows} x {columns}", OurLeastSquares(a, b), ByMatFlat, ByNumFlat, ByTensors);
    }

    /// <summary>The shortest solution with fewer rows than columns, for which the libraries need the SVD.</summary>
    public static AlgebraTask ShortestSolution(int rows, int columns)
    {
        var a = RandomCells(rows * columns, seed: 1);
        var b = RandomCells(rows, seed: 2);
        var matrix = new Mat<double>(rows, columns, rows, a);
        double ByNumFlat() => (matrix.PseudoInverse() * new Vec<double>(b))[columns - 1];
        return new AlgebraTask("shortest solution", $"{rows} x {columns}", OurLeastSquares(a, b), null, ByNumFlat);
    }

    public static AlgebraTask CholeskyFactor(int n)
    {
        var a = PositiveDefiniteCells(n);
        var work = new double[n * n];
        var matrix = new Matrix(n, n);
        var cholesky = new Cholesky(n);
        var input = new Mat<double>(n, n, n, a);
        var factor = new Mat<double>(n, n);

        double Ours() => cholesky.TryFactorize(Filled(matrix, a)) ? cholesky.Factor[n - 1, n - 1] : double.NaN;

        unsafe double ByMatFlat()
        {
            a.CopyTo(work, 0);
            fixed (double* pa = work) Factorization.Cholesky(n, pa, n);
            return work[^1];
        }

        double ByNumFlat()
        {
            CholeskyDecompositionDouble.Decompose(input, factor);
            return factor[n - 1, n - 1];
        }

        double ByTensors()
        {
            a.CopyTo(work, 0);
            TensorAlgebra.FactorizeCholesky(work, n);
            return work[^1];
        }

        return new AlgebraTask("Cholesky", $"{n}", Ours, ByMatFlat, ByNumFlat, ByTensors);
    }

    /// <summary>The libraries invert by LU. We have none, and solve for each column by QR.</summary>
    public static AlgebraTask Inverse(int n)
    {
        var a = PositiveDefiniteCells(n);
        var work = new double[n * n];
        var pivots = new int[n];
        var identity = Matrix.Identity(n);
        var solver = new LeastSquares(n, n);
        var input = new Mat<double>(n, n, n, a);
        var inverse = new Mat<double>(n, n);

        double Ours()
        {
            Factorize(solver, a, n, n);
            for (var j = 0; j < n; j++) solver.Solve(identity[j], work.AsSpan(j * n, n));
            return work[^1];
        }

        unsafe double ByMatFlat()
        {
            a.CopyTo(work, 0);
            fixed (double* pa = work)
            fixed (int* pp = pivots)
            {
                Factorization.Lu(n, n, pa, n, pp);
                Factorization.LuInverse(n, pa, n, pp);
            }

            return work[^1];
        }

        double ByNumFlat()
        {
            Mat.Inverse(input, inverse);
            return inverse[n - 1, n - 1];
        }

        return new AlgebraTask("inverse", $"{n}", Ours, ByMatFlat, ByNumFlat);
    }

    /// <summary>The eigenvalues and eigenvectors of a symmetric matrix.</summary>
    public static AlgebraTask Eigenvalues(int n)
    {
        var a = PositiveDefiniteCells(n);
        var work = new double[n * n];
        var values = new double[n];
        var matrix = new Matrix(n, n);
        var eigen = new SymmetricEigen(n);
        var input = new Mat<double>(n, n, n, a);
        var vectors = new Mat<double>(n, n);

        double Ours() => eigen.TryDecompose(Filled(matrix, a)) ? eigen.Values.Max() : double.NaN;

        unsafe double ByMatFlat()
        {
            a.CopyTo(work, 0);
            fixed (double* pa = work, pv = values) Factorization.Evd(n, pa, n, pv);
            return values.Max();
        }

        double ByNumFlat()
        {
            EigenValueDecompositionDouble.Decompose(input, new Vec<double>(values), vectors);
            return values.Max();
        }

        return new AlgebraTask("eigenvalues", $"{n}", Ours, ByMatFlat, ByNumFlat);
    }

    private static Func<double> OurLeastSquares(double[] a, double[] b)
    {
        var x = new double[a.Length / b.Length];
        var solver = new LeastSquares(b.Length, x.Length);
        return () =>
        {
            Factorize(solver, a, b.Length, x.Length);
            solver.Solve(b, x);
            return x[^1];
        };
    }

    private static void Factorize(LeastSquares solver, double[] a, int rows, int columns)
    {
        solver.Reset(rows, columns);
        for (var j = 0; j < columns; j++) a.AsSpan(j * rows, rows).CopyTo(solver.Column(j));
        solver.TryFactorize();
    }

    private static Matrix Filled(Matrix matrix, double[] cells)
    {
        for (var i = 0; i < matrix.Rows; i++) cells.AsSpan(i * matrix.Columns, matrix.Columns).CopyTo(matrix[i]);
        return matrix;
    }

    private static double[] RandomCells(int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];
    }

    // A covariance matrix of 2n random points.
    private static double[] PositiveDefiniteCells(int n)
    {
        var points = new Mat<double>(n, 2 * n, n, RandomCells(2 * n * n, seed: 1));
        return (points * points.Transpose() / n).Memory.ToArray();
    }
}
