using System.Text;
using Heterosis.Parameters;
using Heterosis.Text;

namespace Heterosis.Recipes;

/// <summary>
/// Writes a recipe with every active parameter, so that the file depends on no default and no preset.
/// </summary>
internal static class RecipeWriter
{
    private const int CommentColumn = 32;

    public static string Write(Recipe recipe, bool withHelp)
    {
        var text = new StringBuilder($"format = {RecipeReader.Format}\n");
        if (withHelp && recipe.Description is not "")
            text.Append("description = " + Toml.Quote(recipe.Description) + "\n");
        if (withHelp && recipe.Citation is not "") text.Append("citation = " + Toml.Quote(recipe.Citation) + "\n");
        var notes = recipe.Notes.Select(note => $"  {Toml.Quote(note)},\n");
        if (withHelp && recipe.Notes.Count > 0) text.Append("notes = [\n").AppendJoin("", notes).Append("]\n");
        text.Append('\n');
        Write(text, recipe.Settings, hybrid: null, "member", withHelp);
        return text.ToString();
    }

    private static void Write(StringBuilder text, Settings settings, Settings? hybrid, string membersKey, bool withHelp)
    {
        foreach (var parameter in ParameterSpace.Active(settings, hybrid))
        {
            var line = $"{parameter.Name} = {parameter.Write(settings.ValueOf(parameter))}";
            var alternatives = string.Join(", ", parameter.Alternatives.Select(alternative => alternative.Name));
            var help = alternatives is "" ? parameter.Help : $"{parameter.Help.TrimEnd('.')}: {alternatives}.";
            text.Append(withHelp ? $"{line,-CommentColumn}  # {help}" : line).Append('\n');
        }

        foreach (var member in settings.Members)
        {
            text.Append("\n[[" + membersKey + "]]\n");
            Write(text, member, settings, membersKey + ".member", withHelp);
        }
    }
}
