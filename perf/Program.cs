using System.CommandLine;
using System.Runtime.InteropServices;
using Heterosis;
using Heterosis.Numerics;
using Heterosis.Perf.Parts;
using Heterosis.Perf.Quality;

var rounds = new Option<int>("--rounds")
{
    Description = "How often each measurement is made. The best counts, since other work only ever slows one.",
    DefaultValueFactory = _ => 3,
};
rounds.Validators.Add(parsed =>
{
    if (parsed.Tokens is [var token] && int.TryParse(token.Value, out var count) && count < 1)
        parsed.AddError("--rounds must be at least 1.");
});
var data = new Option<string>("--data") { Description = "The folder that holds cec2014/data." };
var presets = new Option<string>("--presets") { Description = "The presets that floor times, if not all: A,B." };
var tool = new Option<string>("--tool") { Description = "The installed tool that start-up times, if not heterosis." };
var python = new Option<string>("--python") { Description = "The Python with model-based's peers, if not python3." };

var parts = new OrderedDictionary<string, Action<ParseResult>>
{
    ["pagmo"] = parsed => PagmoComparison.Print(parsed.GetValue(rounds)),
    ["cec2014"] = parsed => SuiteSpeed.Print(parsed.GetValue(rounds), parsed.GetValue(data)),
    ["algebra"] = parsed => AlgebraComparison.Print(parsed.GetValue(rounds)),
    ["model-based"] = parsed =>
        ModelBasedComparison.Print(parsed.GetValue(rounds), parsed.GetValue(python) ?? "python3"),
    ["floor"] = parsed =>
        Overhead.Print(parsed.GetValue(rounds), parsed.GetValue(presets)?.Split(',') ?? Recipe.PresetNames),
    ["growth"] = parsed => Scaling.Print(parsed.GetValue(rounds)),
    ["start-up"] = parsed => StartUp.Print(parsed.GetValue(rounds), parsed.GetValue(tool) ?? "heterosis"),
    ["workers"] = _ => WorkerSpeedUp.Print(),
    ["study-size"] = parsed => StudySize.Print(parsed.GetValue(rounds)),
    ["study-workers"] = parsed => StudyWorkers.Print(parsed.GetValue(rounds)),
    ["tuning"] = _ => TuningQuality.Print(),
};
var chosen = new Argument<string[]>("parts") { DefaultValueFactory = _ => [.. parts.Keys] };
chosen.AcceptOnlyFromAmong([.. parts.Keys]);

var command = new RootCommand("Measures Heterosis against its targets for speed, scale and quality.")
{
    chosen, rounds, data, presets, tool, python, new BbobCommand(), new Cec2006Command(), new DesignsCommand(),
};
command.SetAction(parsed =>
{
    var runtime = RuntimeInformation.FrameworkDescription;
    Console.WriteLine($"{runtime}, {Environment.ProcessorCount} cores, {Simd.Width * 64}-bit vectors");
    try
    {
        foreach (var name in parsed.GetRequiredValue(chosen)) parts[name](parsed);
        return 0;
    }
    catch (InputException e)
    {
        Console.Error.WriteLine(e.Message);
        return 2;
    }
});
return command.Parse(args).Invoke();
