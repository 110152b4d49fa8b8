using Heterosis.Parameters;
using Heterosis.Registry;
using Heterosis.Search;

namespace Heterosis.Tests.Support;

/// <summary>A module whose search a test writes, to see what a run tells its modules.</summary>
internal sealed class ScriptedModule(IEnumerable<Batch> batches) : IModule
{
    public static ModuleKind Kind(Func<SearchContext, IEnumerable<Batch>> search) =>
        new((_, context) => new ScriptedModule(search(context)), (_, _) => 0);

    public static Recipe RecipeOf(ModuleKind kind) => new(
        "scripted", Settings.Defaults.With(ModuleRegistry.Module, new Alternative<ModuleKind>("scripted", kind, "")));

    public static Batch BatchOf(SearchContext context, params double[][] points)
    {
        var batch = context.NewBatch(points.Length);
        foreach (var (row, point) in points.Index()) point.CopyTo(batch.Points[row]);
        return batch;
    }

    public IEnumerable<Batch> Search() => batches;
}
