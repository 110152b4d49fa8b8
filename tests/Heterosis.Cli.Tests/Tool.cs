using System.Diagnostics;
using System.Text.Json.Nodes;
using Heterosis.Cli.Commands;

namespace Heterosis.Cli.Tests;

internal sealed record Ending(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => Output is "" ? throw new InvalidOperationException(Errors) : JsonNode.Parse(Output)!;

    public double Value => Number("value");

    public double[] X => [.. Json["x"]!.AsArray().Select(value => (double)value!)];

    public string Stop => (string)Json["stop"]!;

    /// <summary>The part of a result that a seed fixes.</summary>
    public string Answer => $"{Json["value"]} {Json["x"]} {Json["evaluations"]} {Json["failed"]} {Stop}";

    public double Number(string field) => (double)Json[field]!;

    public void IsRefusal(string cause)
    {
        Assert.Contains(cause, Errors);
        Assert.Equal((2, ""), (ExitCode, Output));
    }
}

/// <summary>Runs the command line: in this process, or in its own where signals or the environment matter.</summary>
internal static class Tool
{
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(60);

    public static Ending Run(params string[] arguments) => Feed("", arguments);

    public static Ending Feed(string input, params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        var exitCode = Application.Run(arguments, new StringReader(input), output, errors);
        return new(exitCode, output.ToString(), errors.ToString());
    }

    public static Ending Minimize(params string[] arguments) => Run(["minimize", "--json", .. arguments]);

    public static string[] Command(string[] arguments) =>
        ["dotnet", typeof(Application).Assembly.Location, .. arguments];

    public static Process Start(string[] arguments, params (string Name, string Value)[] environment) =>
        Launch(Command(arguments), environment);

    public static Process Launch(string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment) start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public static Ending Finish(this Process process)
    {
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var hasEnded = process.WaitForExit(Patience);
        if (!hasEnded) process.Kill(entireProcessTree: true);
        Assert.True(hasEnded, "The process did not end.");
        return new(process.ExitCode, output.Result, errors.Result);
    }

    public static void Signal(this Process process, string signal) =>
        Process.Start(Needs.Program("sh"), ["-c", $"kill -s {signal} {process.Id}"]).WaitForExit();

    public static void Await(Func<bool> condition)
    {
        for (var watch = Stopwatch.StartNew(); !condition(); Thread.Sleep(5))
            Assert.True(watch.Elapsed < Patience, "The condition never held.");
    }

    /// <summary>A zombie has ended, though nobody has collected it.</summary>
    public static bool IsRunning(string process)
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux's /proc");
        return Peek($"/proc/{process}/stat") is [var state] && !state.Contains(") Z ");
    }

    /// <summary>A file's lines, read without regard to the lock of the process that writes it.</summary>
    public static string[] Peek(string path)
    {
        using var reader = Launch([Needs.Program("cat"), path]);
        return reader.Finish().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
