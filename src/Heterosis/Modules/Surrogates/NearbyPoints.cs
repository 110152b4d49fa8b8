using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.Surrogates;

/// <summary>
/// Selects the known points from which a model of a search's neighbourhood can start. An earlier search leaves tight
/// clusters, which say little about steps of another size, so a point close to one already taken is left out.
/// </summary>
internal static class NearbyPoints
{
    private const int CandidatesPerPoint = 10;

    // Both are shares of the length of a typical step.
    private const double LeastSeparation = 0.1, Reach = 3;

    /// <summary>At most so many known points with all their outputs, nearest first.</summary>
    /// <param name="context">Gives the history.</param>
    /// <param name="centre">The centre of the search.</param>
    /// <param name="deviations">The size of its steps in each coordinate.</param>
    /// <param name="count">The most points.</param>
    public static Batch Select(
        SearchContext context, ReadOnlySpan<double> centre, ReadOnlySpan<double> deviations, int count)
    {
        var n = context.Dimension;
        var known = context.History.Nearest(centre, CandidatesPerPoint * count);
        var selected = context.NewBatch(Math.Min(count, known.Count));
        var steps = new Matrix(selected.Count + 1, n);
        selected.Count = 0;
        for (var row = 0; row < known.Count && selected.Count < count; row++)
        {
            var place = selected.Count;
            for (var j = 0; j < n; j++)
                steps[place, j] = (known.Points[row, j] - centre[j]) / (deviations[j] * Math.Sqrt(n));
            context.Work.Add(n * (WorkCounter.Scalar + place));
            var isUseful = known.HasOutputs(row) && Blas1.Nrm2(steps[place]) <= Reach && IsSeparate(steps, place);
            if (!isUseful) continue;

            selected.Count++;
            known.Points[row].CopyTo(selected.Points[place]);
            selected.CopyResult(place, known, row);
        }

        return selected;
    }

    private static bool IsSeparate(Matrix steps, int last)
    {
        for (var row = 0; row < last; row++)
        {
            if (Blas1.Distance(steps[row], steps[last]) < LeastSeparation) return false;
        }

        return true;
    }
}
