using Heterosis.Lab.Store;
using Heterosis.Text;

namespace Heterosis.Lab.Reports.Pages;

/// <summary>Puts a page on disk without losing what was there.</summary>
internal static class PageFile
{
    /// <summary>Refuses a path that cannot take a page, so that this is known before any long work.</summary>
    public static void Check(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
            throw new InputException($"The report needs a file name, such as report.html, rather than '{path}'.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException($"The folder of the report {path} does not exist.");

        var isHtml = Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM";
        if (!isHtml && new FileInfo(path) is { Exists: true, Length: > 0 })
            throw new InputException($"{path} exists and is not an .html file, so the report will not replace it.");

        try
        {
            if (DraftOf(path) is { } draft) File.Create(draft, 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception e) when (WriteFault.Cause(e) is { } cause)
        {
            throw new InputException($"Cannot write the report {path}: {cause}", e);
        }
    }

    public static bool IsReport(string path) =>
        File.ReadLines(path).Take(10).Any(line => line.Contains(Page.Generator, StringComparison.Ordinal));

    /// <exception cref="IOException">The page could not be written. An earlier one is then left as it was.</exception>
    public static void Save(this Page page, string path)
    {
        Check(path);
        var (text, draft) = (page.ToString(), DraftOf(path));
        try
        {
            using (var writer = new StreamWriter(draft ?? path)) writer.Write(text);
            if (draft is not null) File.Move(draft, StoreFile.Resolve(path).FullName, overwrite: true);
        }
        catch (Exception e) when (WriteFault.Cause(e) is { } cause)
        {
            if (File.Exists(draft)) File.Delete(draft);
            throw new IOException($"Cannot write the report {path}: {cause}", e);
        }
    }

    // Null for an empty file, which has nothing to lose and may be a device that a rename would replace.
    private static string? DraftOf(string path) =>
        StoreFile.Resolve(path) is var file and not { Exists: true, Length: 0 }
            ? $"{file.FullName}.{Path.GetRandomFileName()}"
            : null;
}
