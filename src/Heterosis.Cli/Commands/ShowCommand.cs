using System.CommandLine;

namespace Heterosis.Cli.Commands;

internal sealed class ShowCommand : Verb
{
    private readonly Argument<string> _algorithm;
    private readonly Option<string[]> _set;

    public ShowCommand() : base(
        "show", "Print an algorithm's recipe, as a file to edit.",
        "show lshade > mine.toml",
        "show de --set population=40")
    {
        _algorithm = this.Positional<string>(
            "algorithm", "A preset's name or a recipe file.", ArgumentArity.ExactlyOne);
        _set = this.Values("--set", "KEY=VALUE", "Change a parameter.");
    }

    protected override int Run(ParseResult parsed, TextWriter output, TextWriter errors)
    {
        output.Write(Algorithms.Find(parsed.GetRequiredValue(_algorithm)).With(parsed.GetValue(_set) ?? []).ToToml());
        return ExitCode.Done;
    }
}
