using Heterosis.Modules.Populations;
using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Running;
using Heterosis.Search;

namespace Heterosis.Tests.Modules;

/// <summary>A population that is set by hand, in a box of ±100 with a budget of 100, to try parts on.</summary>
internal sealed class Bench : IClock
{
    /// <param name="points">The members. Each has its place, from 1, as its value, so the first is the best.</param>
    /// <param name="room">How many more can join.</param>
    public Bench(double[][] points, int room = 0)
    {
        var problem = Problem.Box(points[0].Length, -100, 100);
        var coordinates = new Coordinates(problem);
        Context = new(coordinates.Box, new(1), new Tally(problem, coordinates, maximize: false), new(this, 100));
        Population = new(points.Length + room, Context);
        foreach (var (i, point) in points.Index()) Population.Admit(i, Simd.Row(point), new(i + 1));
    }

    public long Evaluations { get; set; }

    public SearchContext Context { get; }

    public Population Population { get; }

    /// <summary>Members at 0, 1, 2... on a line.</summary>
    public static Bench Line(int size, int room = 0) =>
        new([.. Enumerable.Range(0, size).Select(i => new double[] { i })], room);

    public static Settings Of(string module, params string[] settings) =>
        Recipe.Parse($"module = '{module}'").With(settings).Settings;

    /// <summary>The settings of a module that is a mixture's member.</summary>
    public static Settings InCompany(string module, params string[] settings) =>
        Recipe.Parse($"module = 'mixture'\n[[member]]\nmodule = '{module}'")
            .With(settings.Select(one => $"member.1.{one}")).Settings.Members[0];

    public IMove MoveOf(Settings settings) =>
        settings.Get(Heterosis.Hybrids.Catalogue.Module).Move!.Make(settings, Population);

    public void Move(int member, double value, params double[] point) =>
        Population.Move(member, Simd.Row(point), new(value));

    /// <summary>What an action writes to a row.</summary>
    public double[] Row(Action<double[]> write)
    {
        var row = Simd.Row(Context.Dimension);
        write(row);
        return row[..Context.Dimension];
    }

    public List<double[]> Rows(int count, Action<double[]> write) =>
        [.. Enumerable.Range(0, count).Select(_ => Row(write))];
}
