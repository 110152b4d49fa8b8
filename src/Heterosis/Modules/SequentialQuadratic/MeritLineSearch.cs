using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// Minimises the merit function along a <see cref="SearchArc"/>, by parabolas. A trial costs far less than a gradient,
/// so it goes on while the next one promises much. Further workers try lengths on both sides of the chosen one.
/// </summary>
internal sealed class MeritLineSearch(
    ScaledProblem problem, Linearization model, Subproblem subproblem, MeritFunction merit)
{
    private const int MostBatches = 20, MostCorrections = 3, MostRefinements = 3;
    private const double SufficientDecrease = 1e-4, MostGrowth = 10;

    // A correction is worth an evaluation if it promises this share of the predicted decrease.
    private const double LeastGainOfCorrection = 0.2;

    private readonly SearchArc _arc = new(problem, model, subproblem);
    private readonly Matrix _points = new(problem.Multiple, problem.Dimension);
    private readonly double[] _lengths = new double[problem.Multiple];
    private readonly double[] _step = Simd.Row(problem.Dimension);
    private readonly Iterate _trial = new(problem), _leader = new(problem);
    private readonly bool _mayBeMoved = problem.Context.Constraints is { HasHard: true, HasEqualities: true };
    private readonly List<(double Length, double Change)> _tried = new(MostBatches * problem.Multiple);
    private double _slope, _curvature, _error, _length, _bestExcess, _lastGain;
    private int _batches, _corrections, _refinements;

    /// <summary>The best trial, if <see cref="BestLength"/> is positive.</summary>
    public Iterate Best { get; } = new(problem);

    /// <summary>Its length relative to the subproblem's step, or 0 if no trial has lowered the merit.</summary>
    public double BestLength { get; private set; }

    /// <summary>The change of the merit there.</summary>
    public double BestChange { get; private set; }

    /// <inheritdoc cref="SearchArc.Reset"/>
    public void Reset() => _arc.Reset();

    /// <summary>Starts a search along the subproblem's latest step.</summary>
    /// <param name="slope">The predicted change of the merit over the subproblem's step s, which is negative.</param>
    /// <param name="curvature">s'Bs</param>
    /// <param name="error">The rounding error of the merit.</param>
    public void Begin(double slope, double curvature, double error)
    {
        _slope = slope;
        _curvature = curvature;
        _error = error;
        _length = 1;
        _batches = 0;
        _corrections = 0;
        _refinements = 0;
        _lastGain = double.PositiveInfinity;
        _tried.Clear();
        _arc.Begin();
        BestLength = 0;
        BestChange = 0;
    }

    /// <summary>Reads the last batch's results, and gives the next batch, or null if there is none.</summary>
    public Batch? Next()
    {
        var goesOn = _batches == 0 || ReadTrials();
        if (!goesOn || _batches == MostBatches) return null;
        _batches++;

        var ratio = Math.Pow(2, Math.Sqrt(4.0 / problem.Multiple));
        problem.Batch.Count = 0;
        for (var row = 0; row < problem.Multiple; row++)
        {
            // The exponents are 0, -1, 1, -2, 2 and so on.
            _lengths[row] = _length * Math.Pow(ratio, row % 2 == 0 ? row / 2 : -(row + 1) / 2);
            for (var halvings = 0; !_arc.TryWritePoint(_points[row], _lengths[row]) && halvings < 50; halvings++)
                _lengths[row] /= 2;
            problem.Add(_points[row]);
        }

        var isRepeated = BestLength > 0 && IsNearBest(_points[0]);
        return isRepeated ? null : problem.Batch;
    }

    // A longer step can be held in the same corner, and a correction can be impossible.
    private bool IsNearBest(ReadOnlySpan<double> point)
    {
        var share = _corrections > 0 ? 0 : 0.01;
        return Blas1.Distance(point, Best.Point) <= share * Blas1.Distance(Best.Point, model.Centre.Point);
    }

    // Chooses the next length, or returns false if no other is worth an evaluation.
    private bool ReadTrials()
    {
        var (length, change) = ReadBestRow();
        var isBest = change < BestChange && change <= SufficientDecrease * Math.Min(length, 1) * _slope;
        if (isBest)
        {
            Best.CopyFrom(_leader);
            BestLength = length;
            BestChange = change;
        }

        if (TryCorrect(length, change, isBest)) return true;
        _corrections = 0;
        _lastGain = double.PositiveInfinity;
        if (BestLength > 0) return double.IsFinite(change) && TryRefine();
        if (_leader.HasValue)
        {
            _length = Math.Clamp(Vertex(length, change), length / MostGrowth, length / 2);
        }
        else
        {
            // At first the bend alone may bring the point back inside.
            _arc.Retreat();
            _length = length * (_batches == 1 && problem.Outputs > 1 ? 0.9 : 0.4);
        }

        return -_slope * _length > _error;
    }

    // Bends the arc by what a trial shows, and tells whether the same length is worth another evaluation.
    private bool TryCorrect(double length, double change, bool isBest)
    {
        if (double.IsInfinity(change)) return false;
        var excess = _arc.Measure(_leader, length);
        if (isBest) _bestExcess = excess;

        // What the change would be if the constraints had the values that the linear model promised.
        subproblem.WriteStep(_step, length);
        var predicted = merit.PredictedChange(_step);
        var corrected = predicted + excess;
        var gain = change - corrected;
        if (problem.Outputs == 1 || gain <= 0) return false;
        _arc.Bend();

        var isPromising = corrected < BestChange && gain > Math.Max(-LeastGainOfCorrection * predicted, _error);
        var isConverging = _corrections < MostCorrections && gain < _lastGain / 2;
        var isPossible = isPromising && isConverging && _arc.TryWritePoint(_trial.Point, length) && _arc.IsCorrected;
        if (!isPossible) return false;
        _corrections++;
        _lastGain = gain;
        _length = length;
        return true;
    }

    private (double Length, double Change) ReadBestRow()
    {
        (double Length, double Change) best = (double.PositiveInfinity, double.PositiveInfinity);
        for (var row = 0; row < problem.Multiple; row++)
        {
            problem.Read(problem.Batch, row, _trial);
            if (_mayBeMoved) problem.Cube.FromBox(problem.Batch.Points[row], _trial.Point);
            else _points[row].CopyTo(_trial.Point);
            var change = merit.IsOutOfReach(_trial) ? double.PositiveInfinity : merit.Change(_trial);
            _tried.Add((_lengths[row], change));
            var leads = change < best.Change || (change == best.Change && _lengths[row] < best.Length);
            if (!leads) continue;
            best = (_lengths[row], change);
            _leader.CopyFrom(_trial);
        }

        return best;
    }

    // The minimum of the parabola with the slope at 0 that passes through a trial.
    private double Vertex(double length, double change)
    {
        var excess = change - _slope * length;
        return excess > 0 ? -_slope * length * length / (2 * excess) : double.PositiveInfinity;
    }

    private bool TryRefine()
    {
        (double Length, double Change) left = (0, 0), right = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (var trial in _tried)
        {
            if (trial.Length < BestLength && trial.Length >= left.Length) left = trial;
            if (trial.Length > BestLength && trial.Length <= right.Length) right = trial;
        }

        var vertex = Vertex(BestLength, BestChange);
        if (left.Length > 0 && double.IsFinite(right.Change) && double.IsFinite(left.Change))
        {
            var leftSlope = (BestChange - left.Change) / (BestLength - left.Length);
            var rightSlope = (right.Change - BestChange) / (right.Length - BestLength);
            var share = leftSlope / (leftSlope - rightSlope);
            vertex = (left.Length + BestLength + share * (right.Length - left.Length)) / 2;
        }
        else if (BestLength >= 1 && vertex > 1)
        {
            // Beyond the subproblem's step no violation is left to remove, so only the Lagrangian can gain.
            var squared = BestLength * BestLength;
            vertex = _bestExcess > 0 ? Math.Max(1, _curvature * squared / (2 * _bestExcess)) : double.PositiveInfinity;
        }

        var shortest = left.Length + 0.1 * (BestLength - left.Length);
        var longest = Math.Min(MostGrowth * BestLength, (BestLength + right.Length) / 2);
        _length = Math.Clamp(vertex, shortest, longest);
        _refinements++;

        // The gain grows with the square of the move, and a gradient costs as much as n trials.
        var move = Math.Abs(_length / BestLength - 1);
        var isPromising = move * move > 0.3 / problem.Dimension && -BestChange * move * move > _error;
        return isPromising && _refinements <= MostRefinements;
    }
}
