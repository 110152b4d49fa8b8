using Heterosis.Problems.Files;
using Heterosis.Problems.Processes;
using Heterosis.Recipes;
using Heterosis.Suites;

namespace Heterosis.Cli.Commands;

/// <summary>Says what to type when something else stands where <c>minimize</c> takes a problem file.</summary>
/// <param name="bounds">The value of <c>--bounds</c>, if it is given.</param>
/// <param name="hasObjective">Whether an option gives the objective.</param>
internal sealed class ProblemSuggestions(string? bounds, bool hasObjective)
{
    private string BoundsOption => $"--bounds {BoundsList.Correct(bounds ?? "") ?? "LO:HI,LO:HI"}";

    /// <summary>The message for the words that belong to no option, or null if nothing is likely.</summary>
    public string? For(IReadOnlyList<string> words)
    {
        var text = string.Join(' ', words);
        // The shell has split a value such as "-5 5" that had no quotes.
        if (bounds is not null && BoundsList.Correct($"{bounds} {text}") is { } corrected)
            return $"--bounds: '{bounds} {text}' is not LO:HI. Write --bounds {corrected}";

        if (words is [var path] && Path.Exists(path))
            return MistakenFile.Recognize(path) is { } file ? ForFile(file) : null;

        var namesProblemFile = words.Any(word => word.EndsWith(".toml", StringComparison.OrdinalIgnoreCase));
        if (namesProblemFile || hasObjective) return null;
        return OptionsFor(text) is { } options ? $"'{text}' is not a problem file. {Write(options)}" : null;
    }

    private string ForFile(MistakenFile file)
    {
        var path = ShellWords.Quote(file.Path);
        var native = $"--native {ShellWords.Quote(file.NativeReference)} {BoundsOption}";
        return file.Kind switch
        {
            MistakenFileKind.Script or MistakenFileKind.Program =>
                $"{file.Diagnosis} It must take a point's values as arguments, and print its value last. " +
                Write($"--command {Quote(file.Command)} {BoundsOption}"),
            MistakenFileKind.SharedLibrary => $"{file.Diagnosis} {Write(native)}",
            MistakenFileKind.SourceCode => $"{file.Diagnosis} {file.CompilingAdvice} {Write(native)}",
            MistakenFileKind.Journal => $"{file.Diagnosis} {Write($"PROBLEM.toml --journal {path}")}",
            MistakenFileKind.Recipe => $"{file.Diagnosis} {Write($"PROBLEM.toml --algorithm {path}")}",
            _ => file.Explain(),
        };
    }

    /// <summary>The options that take a preset, a benchmark, a command or a formula, if the text is one.</summary>
    private string? OptionsFor(string text)
    {
        if (Presets.Match(text) is { } preset) return $"PROBLEM.toml --algorithm {preset}";
        if (SuiteCatalogue.Find(text) is { } benchmark)
            return benchmark.FixedDimension is null ? $"--problem {text} --dim N" : $"--problem {text}";
        if (IsCommand(text)) return $"--command {Quote(text.Contains('{') ? text : text + " {x}")} {BoundsOption}";

        var usesVariable =
            text.Contains("x1", StringComparison.Ordinal) || text.Contains("x[", StringComparison.Ordinal);
        var hasOperator = text.AsSpan().ContainsAny("+*^(") || text.Contains(" - ", StringComparison.Ordinal);
        return usesVariable && hasOperator ? $"--expr {Quote(text)} {BoundsOption}" : null;
    }

    private static bool IsCommand(string text) =>
        text.Split(' ') is [not "" and var program, _, ..]
        && (ExecutableSearch.OnPath(program) is not null || ExecutableSearch.CanRun(program));

    // Double quotes work in every shell, and keep the single quotes within a command readable.
    private static string Quote(string text) =>
        text.AsSpan().ContainsAny("\"$`\\!") ? ShellWords.Quote(text) : $"\"{text}\"";

    private static string Write(string options) => $"Write: heterosis minimize {options}";
}
