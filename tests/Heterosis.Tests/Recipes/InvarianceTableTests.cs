using System.Text.RegularExpressions;

namespace Heterosis.Tests.Recipes;

public sealed class InvarianceTableTests
{
    [Fact]
    public void The_page_has_one_row_for_every_preset()
    {
        var page = File.ReadAllText(Path.Combine(Needs.Repository, "docs", "invariance.md"));
        var rows = Regex.Matches(page, @"^\| `([^`]+)` (\| (yes|no) ){4}\|", RegexOptions.Multiline);
        Assert.Equal(Recipe.PresetNames.Order(), rows.Select(row => row.Groups[1].Value).Order());
    }
}
