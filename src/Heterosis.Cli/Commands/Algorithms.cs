using Heterosis.Recipes;

namespace Heterosis.Cli.Commands;

internal static class Algorithms
{
    /// <summary>A preset by its name, or else a recipe file.</summary>
    public static Recipe Find(string name) =>
        Presets.Match(name) is null && (Path.Exists(name) || Path.HasExtension(name) || Path.GetFileName(name) != name)
            ? Recipe.Load(name)
            : Recipe.Preset(name);
}
