using Heterosis.Lab.Reports.Analysis;
using Heterosis.Lab.Reports.Tables;
using Heterosis.Lab.Text;

namespace Heterosis.Cli.Terminal;

/// <summary>Prints a study's verdict, its ranking, and the notes and warnings about it.</summary>
internal static class RankingText
{
    public static void WriteRanking(this TextWriter output, StudyAnalysis study)
    {
        output.WriteLine($"{Plain(study.Verdict.Sentence)}\n");
        WriteRows(output, RankTables.Ranking(study));

        // The p-values above are against the leader, so a reference that is not the leader needs its own.
        if (study.Overall.Lead is { } lead && lead.Leader != study.Reference)
        {
            output.WriteLine($"\nOther tests against {Plain(study.Reference)}, on which the verdict does not rest:\n");
            WriteRows(output, RankTables.OtherTests(study));
        }

        if (RateTables.Overall(study) is { } rates)
        {
            output.WriteLine($"\n{Plain(rates.Caption)}\n");
            WriteRows(output, rates);
        }

        foreach (var note in study.Results.Notes) output.WriteLine($"\nNote: {Plain(note)}");
        foreach (var warning in study.Warnings) output.WriteLine($"\nWarning: {Plain(warning)}");
    }

    private static void WriteRows(TextWriter output, Table table)
    {
        var rows = table.Rows.Select(row => row.Cells.Select(cell => cell.ToString())).Prepend(table.Headings);
        output.WriteColumns(rows.Select(row => row.Select(Plain).ToArray()));
    }

    // Names come from other people's files, and a control character would command the terminal.
    private static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
