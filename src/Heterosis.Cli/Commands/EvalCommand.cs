using System.CommandLine;
using Heterosis.Cli.Terminal;
using Heterosis.Problems.Files;
using Heterosis.Suites;
using Heterosis.Suites.Primitives;
using Heterosis.Text;

namespace Heterosis.Cli.Commands;

/// <summary><c>heterosis eval</c>: evaluates a benchmark problem at the points that standard input gives.</summary>
internal sealed class EvalCommand : Verb
{
    private readonly TextReader _input;
    private readonly Option<string> _problem, _dim, _data, _seed;
    private readonly Option<bool> _noNoise;

    public EvalCommand(TextReader input) : base(
        "eval", "Evaluate a benchmark problem: a point per input line, a value per output line.",
        "eval --problem cec2014/7@1 --dim 10 < points.txt")
    {
        _input = input;
        _problem = this.Value("--problem", "P", "A benchmark problem, such as cec2014/7@1.");
        _dim = this.Value("--dim", "N", "The number of variables.");
        _data = this.DataOption();
        _noNoise = this.Switch("--no-noise", "Leave a noisy function's noise out.");
        _seed = this.Value("--seed", "S", "The seed that repeats the noise.");
    }

    protected override int Run(ParseResult parsed, TextWriter output, TextWriter errors)
    {
        var benchmark = parsed.Load(parsed.Require(_problem), _dim, _data);
        var seed = parsed.Read(_seed, Quantities.Seed) ?? Random.Shared.NextInt64();
        var noise = parsed.GetValue(_noNoise) ? null : new SplitMix64((ulong)seed);
        var constraints = new double[benchmark.Info.Constraints.Count];
        var lineNumber = 0;
        while (_input.ReadLine() is { } line)
        {
            lineNumber++;
            // A spreadsheet pads rows with separators, and typesetting brings its own minus sign.
            var cells = line.Trim().TrimEnd(',', ';', ' ', '\t').Replace('−', '-');
            // A comment needs its space, or a row that starts with #DIV/0! would pass for one.
            if (cells is "" or "#" or ['#', ' ', ..]) continue;
            var point = ReadPoint(cells, $"line {lineNumber}", benchmark);
            var value = constraints.Length > 0
                ? benchmark.EvaluateWithConstraints(point, constraints)
                : benchmark.Evaluate(point, noise);
            output.WriteLine(string.Join(' ', constraints.Prepend(value).Select(Numbers.Write)));
            // The caller may be an optimiser that waits for this value.
            output.Flush();
            if (RedirectedOutput.HasNoReader(output)) break;
        }

        return ExitCode.Done;
    }

    private static double[] ReadPoint(string line, string place, Benchmark benchmark)
    {
        // Commas separate only where nothing else does, so that a decimal comma is refused and not misread.
        var words = line.Split(',', StringSplitOptions.TrimEntries);
        if (words.Any(word => word.AsSpan().ContainsAny(" \t;")))
            words = line.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries);

        static string Unquoted(string word) => word is ['"', .. var inner, '"'] ? inner : word;
        double[] point = [.. words.Select(word => Quantities.Number(Unquoted(word), place))];
        if (point.Length == benchmark.Dimension) return point;

        var expected = benchmark.Info.FixedDimension is { } size
            ? $"{benchmark.Id} has {size} variables"
            : $"--dim is {benchmark.Dimension}";
        throw new InputException($"{place}: there are {point.Length} numbers, but {expected}.");
    }
}
