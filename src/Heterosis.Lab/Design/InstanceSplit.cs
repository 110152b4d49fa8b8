using Heterosis.Lab.Studies;
using Heterosis.Suites;
using Heterosis.Suites.Data;

namespace Heterosis.Lab.Design;

/// <summary>A design's training instances, and its test instances: one for each run of the validation.</summary>
internal sealed record InstanceSplit(IReadOnlyList<ProblemInstance> Training, IReadOnlyList<ProblemInstance> Test)
{
    private const int HoldOutEvery = 4;

    /// <summary>The test problems that are also trained on, so that only their seeds are new.</summary>
    public IEnumerable<ProblemInstance> Seen =>
        Test.IntersectBy(Training.Select(one => (one.Name, one.Dim)), one => (one.Name, one.Dim));

    /// <summary>The test problems are taken in turn, or evenly spread if there are more than runs.</summary>
    public static InstanceSplit Of(
        IReadOnlyList<ProblemInstance> training, IReadOnlyList<ProblemInstance> test, int runs) =>
        new(training, [.. Enumerable.Range(0, runs).Select(run => Pick(test, run, runs))]);

    /// <summary>
    /// A benchmark is tested on generated instances beyond those named. Of four or more problems without instances,
    /// such as files, every fourth is held out; fewer cannot spare one.
    /// </summary>
    public static InstanceSplit Of(IReadOnlyList<ProblemInstance> problems, int runs)
    {
        var singles = problems.Where(problem => !problem.HasInstances).ToList();
        var heldOut = singles.Where((_, k) => k % HoldOutEvery == HoldOutEvery - 1).ToList();
        var families = problems.Except(singles).DistinctBy(one => (one.Id!.Value with { Instance = null }, one.Dim));
        List<ProblemInstance> kinds = [.. families, .. heldOut.Count > 0 ? heldOut : singles];

        var firstUnused = 1 + problems.Max(problem => problem.Id?.Instance ?? 0);
        ProblemInstance Unseen(int run)
        {
            var kind = Pick(kinds, run, runs);
            if (kind is not { HasInstances: true, Id: { } id }) return kind;
            var unseen = id with { Instance = firstUnused + run / kinds.Count };
            return ProblemInstance.Of(Benchmark.Load(unseen, kind.Dim, new DataFolders()));
        }

        return new InstanceSplit([.. problems.Except(heldOut)], [.. Enumerable.Range(0, runs).Select(Unseen)]);
    }

    private static ProblemInstance Pick(IReadOnlyList<ProblemInstance> problems, int run, int runs) =>
        problems[problems.Count > runs ? (int)((run + 0.5) * problems.Count / runs) : run % problems.Count];
}
