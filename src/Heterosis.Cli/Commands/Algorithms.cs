using Heterosis.Recipes;

namespace Heterosis.Cli.Commands;

internal static class Algorithms
{
    /// <summary>A preset by its name, or else a recipe file.</summary>
    public static Recipe Find(string name) =>
        Presets.Match(name) is null && (Path.Exists(name) || Path.HasExtension(name) || Path.GetFileName(name) != name)
            ? Recipe.Load(name)
            : Recipe.Preset(name);

    /// <summary>Algorithms with the names that their results get. A file never takes a preset's name.</summary>
    public static IReadOnlyList<(string Name, Recipe Recipe)> Named(IEnumerable<string> names, string[] settings) =>
    [
        .. from recipe in names.Select(Find).DistinctBy(recipe => recipe.Name)
           let stem = Path.GetFileNameWithoutExtension(recipe.Name)
           let name = Presets.Match(stem) is null ? stem : Path.GetFileName(recipe.Name)
           select (string.Join(' ', [name, .. settings]), recipe.With(settings)),
    ];
}
