using System.Globalization;
using static Heterosis.Suites.Tests.TestProblems;

namespace Heterosis.Suites.Tests.Synthetic;

/// <summary>The suites against values that the organisers' own code computed.</summary>
public class ReferenceValueTests
{
    [Theory]
    [InlineData("cec2005", 375)]
    [InlineData("cec2013", 672)]
    [InlineData("cec2014", 720)]
    [InlineData("soco2010", 285)]
    [InlineData("lsgo2013", 75)]
    public void Every_reference_value_is_matched(string suite, int count)
    {
        var rows = Rows(suite);

        Assert.Equal(count, rows.Length);
        Assert.All(rows.GroupBy(row => (row.Function, row.X.Length)), group =>
        {
            var problem = Official($"{suite}/{group.Key.Function}", group.Key.Length);
            foreach (var (i, row) in group.Index())
            {
                var tolerance = Tolerance(suite, row.Function, i + 1);
                AssertClose(row.Value, problem.Evaluate(row.X, null), tolerance, $"{problem.Id}, row {i + 1}");
            }

            // The first row is at the optimum.
            if (problem.Optimum is { } optimum)
                Assert.Equal(group.First().X, optimum, (a, b) => Math.Abs(a - b) < 1e-12);
            else Assert.Equal("lsgo2013/14", problem.Id.ToString());
        });
    }

    [Fact]
    public void Bbob_has_the_values_of_COCO()
    {
        var rows = File.ReadLines(Needs.Shared("suites/bbob/values.tsv")).Skip(1).Select(line => line.Split('\t'));

        Assert.Equal(24 * 5 * 4, rows.Count());
        Assert.All(rows, cells =>
        {
            var points = cells[4..].Chunk(2).Select(pair => (X: Read(pair[0].Replace(',', ' ')), Read(pair[1])[0]));
            var problem = WithoutData($"bbob/{cells[0]}@{cells[2]}", points.First().X.Length);
            Assert.Equal(Read(cells[3])[0], problem.OptimumValue);
            foreach (var (x, value) in points) AssertClose(value, problem.Evaluate(x, null), 1e-8, $"{problem.Id}");
        });
    }

    [Fact]
    public void Cec2005_passes_the_organisers_own_check()
    {
        // Outside Assert.All, which would turn a skip into a failure.
        var folder = Needs.Shared("suites/cec2005/data");
        Assert.All(Enumerable.Range(1, 25), f =>
        {
            var numbers = Read(File.ReadAllText(Path.Combine(folder, $"test_data_func{f}.txt")));
            var problem = Official($"cec2005/{f}", 50);
            for (var i = 0; i < 10; i++)
            {
                var value = problem.Evaluate(numbers.AsSpan(50 * i, 50), null);
                AssertClose(numbers[500 + i], value, Tolerance("cec2005", f, i + 1), $"point {i + 1}");
            }
        });
    }

    [Fact]
    public void Metafor_is_the_table_of_the_paper()
    {
        string[] classes = ["UNI", "MUL", "HYB", "HCP"], names = ["unimodal", "multimodal", "hybrid", "composition"];
        var table = File.ReadLines(Needs.Shared("suites/README.md"))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells.Length == 10 && int.TryParse(cells[1], out _))
            .ToArray();
        var values = table.Select(cells => cells[3]).Distinct().ToDictionary(suite => suite, Rows);

        Assert.Equal(50, table.Length);
        Assert.All(table, cells =>
        {
            var problem = Official($"metafor/{cells[1]}", 50);
            Assert.Equal(cells[5], problem.Info.Bounds.ToString());
            Assert.Equal(names[Array.IndexOf(classes, cells[6])], problem.Info.Class);
            Assert.Equal(cells[7] == "ROT", problem.Info.IsRotated);
            var row = values[cells[3]].Last(row => $"{row.Function}" == cells[4] && row.X.Length == 50);
            AssertClose(row.Value, problem.Evaluate(row.X, null), Tolerance(cells[3], row.Function, 5), cells[2]);
        });
    }

    [Fact]
    public void Every_official_problem_loads_at_the_ends_of_its_dimensions_and_is_zero_at_its_optimum()
    {
        var cases =
            from info in SuiteCatalogue.Problems
            where info.DataDimensions is not null && info.Id.Suite != "metafor"
            from n in new[] { info.DataDimensions![0], info.DataDimensions[^1] }
            select Benchmark.Load(info.Id, n, Reference);

        Assert.All(cases.Where(problem => problem.Optimum is not null), problem =>
            AssertClose(0, problem.Error(problem.Optimum!.Value.AsSpan(), null), 1e-10, problem.Id.ToString()));
    }

    [Fact]
    public void Soco2010_repeats_its_shifts_beyond_1000_variables()
    {
        var optimum = Official("soco2010/1", 1250).Optimum!.Value;

        Assert.Equal(Official("soco2010/1", 1000).Optimum!.Value, optimum.Take(1000));
        Assert.Equal(optimum.Take(250), optimum.Skip(1000));
    }

    [Theory]
    [InlineData(13)]
    [InlineData(14)]
    public void The_overlapping_functions_ignore_the_last_95_of_1000_variables(int f)
    {
        var row = Rows("lsgo2013").Last(row => row.Function == f);

        var value = Official($"lsgo2013/{f}", 1000).Evaluate([.. row.X, .. Enumerable.Repeat(7.0, 95)], null);

        AssertClose(row.Value, value, 1e-11, "value");
    }

    // What a correct implementation in double precision can be held to, whatever its order of summation.
    private static double Tolerance(string suite, int function, int row) => (suite, function, row) switch
    {
        ("cec2005", 22, _) => 1e-8,
        ("cec2005", 24 or 25, _) => 1e-9,
        ("cec2005", 11 or >= 15, _) => 1e-10,
        ("cec2013", 8, 2 or 5 or 6) => 1e-3,
        ("cec2013" or "cec2014", _, _) => 1e-9,
        ("soco2010", 7 or 15 or 19, _) => 1e-10,
        ("lsgo2013", 6, 1) => 1e-9,
        ("lsgo2013", 10, 1) => 1e-7,
        ("lsgo2013", 3 or 6 or 10, _) => 1e-10,
        _ => 1e-11,
    };

    private static (int Function, double Value, double[] X)[] Rows(string suite) =>
    [
        .. File.ReadLines(Needs.Shared($"suites/{suite}/values.tsv")).Skip(1).Select(Read)
            .Select(numbers => ((int)numbers[0], numbers[2], numbers[3..])),
    ];

    private static double[] Read(string text) =>
    [
        .. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
    ];
}
