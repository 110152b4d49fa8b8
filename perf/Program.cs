using System.CommandLine;
using System.Runtime.InteropServices;
using Heterosis;
using Heterosis.Numerics;
using Heterosis.Perf.Parts;

var rounds = new Option<int>("--rounds")
{
    Description = "How often each measurement is made. The best counts, since other work only ever slows one.",
    DefaultValueFactory = _ => 3,
};
rounds.Validators.Add(given =>
{
    if (given.Tokens is [var token] && int.TryParse(token.Value, out var count) && count < 1)
        given.AddError("--rounds must be at least 1.");
});
var data = new Option<string>("--data") { Description = "The folder that holds cec2014/data." };
var presets = new Option<string>("--presets") { Description = "The presets that floor times, if not all: A,B." };
var tool = new Option<string>("--tool") { Description = "The installed tool that start-up times, if not heterosis." };

var parts = new OrderedDictionary<string, Action<ParseResult>>
{
    ["pagmo"] = given => BesidePagmo.Print(given.GetValue(rounds)),
    ["cec2014"] = given => SuiteSpeed.Print(given.GetValue(rounds), given.GetValue(data)),
    ["floor"] = given =>
        AboveTheFloor.Print(given.GetValue(rounds), given.GetValue(presets)?.Split(',') ?? Recipe.PresetNames),
    ["growth"] = given => Growth.Print(given.GetValue(rounds)),
    ["start-up"] = given => StartUp.Print(given.GetValue(rounds), given.GetValue(tool) ?? "heterosis"),
    ["workers"] = _ => SlowObjective.Print(),
    ["study-size"] = given => StudySize.Print(given.GetValue(rounds)),
    ["study-workers"] = given => StudyWorkers.Print(given.GetValue(rounds)),
    ["tuning"] = _ => TuningQuality.Print(),
};
var chosen = new Argument<string[]>("parts") { DefaultValueFactory = _ => [.. parts.Keys] };
chosen.AcceptOnlyFromAmong([.. parts.Keys]);

var command = new RootCommand("Measures Heterosis against its targets for speed and scale.")
{
    chosen, rounds, data, presets, tool,
};
command.SetAction(given =>
{
    var runtime = RuntimeInformation.FrameworkDescription;
    Console.WriteLine($"{runtime}, {Environment.ProcessorCount} cores, {Simd.Width * 64}-bit vectors");
    try
    {
        foreach (var name in given.GetRequiredValue(chosen)) parts[name](given);
        return 0;
    }
    catch (InputException e)
    {
        Console.Error.WriteLine(e.Message);
        return 2;
    }
});
return command.Parse(args).Invoke();
