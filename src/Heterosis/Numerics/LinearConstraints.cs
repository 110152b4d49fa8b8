using System.Diagnostics;

namespace Heterosis.Numerics;

/// <summary>
/// The constraints of a <see cref="QuadraticProgram"/>: bounds on each variable, and rows lower ≤ a's ≤ upper. A limit
/// may be infinite, and an equality has two equal limits. Constraint i &lt; n is variable i, and n + j is row j.
/// </summary>
internal sealed class LinearConstraints
{
    private readonly int _variables;
    private readonly Matrix _normals;
    private readonly double[] _norms;
    private readonly double[] _lower;
    private readonly double[] _upper;

    /// <summary>Starts with no rows and no bounds.</summary>
    public LinearConstraints(int variables, int maxRows)
    {
        _variables = variables;
        _normals = new Matrix(variables + maxRows, variables);
        _norms = new double[variables + maxRows];
        _lower = new double[variables + maxRows];
        _upper = new double[variables + maxRows];
        Count = variables;
        for (var i = 0; i < variables; i++)
        {
            _normals[i, i] = 1;
            _norms[i] = 1;
            SetBounds(i, double.NegativeInfinity, double.PositiveInfinity);
        }
    }

    /// <summary>The number of variables and rows together.</summary>
    public int Count { get; private set; }

    public void SetBounds(int variable, double lower, double upper)
    {
        Debug.Assert(variable < _variables);
        _lower[variable] = lower;
        _upper[variable] = upper;
    }

    /// <summary>Removes the rows, and keeps the bounds.</summary>
    public void ClearRows() => Count = _variables;

    /// <summary>Adds the row a's ≤ upper. The normal a has at most as many entries as a padded row.</summary>
    public void AddRow(ReadOnlySpan<double> normal, double upper) => AddRow(normal, double.NegativeInfinity, upper);

    /// <summary>Adds the row lower ≤ a's ≤ upper.</summary>
    public void AddRow(ReadOnlySpan<double> normal, double lower, double upper)
    {
        var unit = _normals[Count];
        normal.CopyTo(unit);
        unit[normal.Length..].Clear();
        var norm = Blas1.Nrm2(unit);
        _norms[Count] = norm > 0 ? norm : 1;
        Blas1.Scal(unit, 1 / _norms[Count]);
        Count++;
        SetRowLimits(Count - _variables - 1, lower, upper);
    }

    public void SetRowLimits(int row, double lower, double upper)
    {
        var constraint = _variables + row;
        Debug.Assert(row >= 0 && constraint < Count);
        _lower[constraint] = lower / _norms[constraint];
        _upper[constraint] = upper / _norms[constraint];
    }

    /// <summary>A constraint's normal, divided by <see cref="Norm"/>.</summary>
    public ReadOnlySpan<double> UnitNormal(int constraint) => _normals[constraint];

    /// <summary>The length of a constraint's normal, or 1 if that is zero.</summary>
    public double Norm(int constraint) => _norms[constraint];

    /// <summary>The limit for the unit normal: the upper one if the side is 1, and the lower if it is -1.</summary>
    public double Limit(int constraint, int side) => side > 0 ? _upper[constraint] : _lower[constraint];

    /// <summary>How far a point lies beyond the upper limit if positive, or below the lower one if negative.</summary>
    public double Excess(int constraint, ReadOnlySpan<double> point)
    {
        var value = constraint < _variables ? point[constraint] : Blas1.Dot(_normals[constraint], point);
        if (value > _upper[constraint]) return value - _upper[constraint];
        return value < _lower[constraint] ? value - _lower[constraint] : 0;
    }
}
