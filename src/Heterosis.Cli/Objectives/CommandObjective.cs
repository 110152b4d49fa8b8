using Heterosis.Cli.Processes;
using Heterosis.Running;

namespace Heterosis.Cli.Objectives;

/// <summary>A program that is started once for each point. The last line that it prints is the answer.</summary>
internal sealed class CommandObjective(CommandTemplate command, string folder, Supervision supervision) : IObjective
{
    private readonly ProcessGroups _groups = new();

    public double Evaluate(Call call, ReadOnlySpan<double> x, Span<double> outputs)
    {
        using var child = new Child(command.Fill(x), folder, _groups);
        using var limit = supervision.StartEvaluation();
        if (!child.Finish(limit.Token)) throw child.Failure(supervision.Overrun());
        if (child.ExitCode != 0) throw child.Failure($"the program exited with code {child.ExitCode}.");

        var value = Answer.Read(child.Output.Last, outputs, child);
        return double.IsFinite(value) ? value : throw child.Failure("the value is not a finite number.");
    }

    public void Dispose() => _groups.Dispose();
}
