using System.Formats.Tar;
using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using BZip2Mode = SharpCompress.Compressors.CompressionMode;

namespace Heterosis.Suites.Installing;

/// <summary>Reads zip and tar archives, the latter plain or compressed by gzip or bzip2.</summary>
internal static class Archives
{
    private static readonly string[] Extensions = [".zip", ".tar", ".tar.gz", ".tgz", ".tar.bz2", ".tbz2"];

    public static bool HasArchiveName(string path) =>
        Extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the exception means that an archive is damaged or cannot be read.</summary>
    public static bool IsDamage(Exception e) =>
        e is IOException or UnauthorizedAccessException or InvalidDataException or FormatException or OverflowException
            or NotSupportedException or SharpCompress.Common.SharpCompressException;

    /// <summary>
    /// The plain files of an archive, each to be opened before the next is taken. Browsers rename and unpack what
    /// they download, so the format is told from the first bytes.
    /// </summary>
    public static IEnumerable<(string Path, Func<Stream> Open)> Entries(Stream archive)
    {
        Span<byte> start = stackalloc byte[262];
        archive.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        archive.Position = 0;
        if (start.StartsWith("PK"u8)) return ZipEntries(archive);
        if (start.EndsWith("ustar"u8)) return TarEntries(archive);
        if (start is [0x1F, 0x8B, ..]) return TarEntries(new GZipStream(archive, CompressionMode.Decompress));
        if (start.StartsWith("BZh"u8))
            return TarEntries(BZip2Stream.Create(archive, BZip2Mode.Decompress, decompressConcatenated: true));
        throw new InvalidDataException(
            "It is not a zip, tar, tar.gz or tar.bz2 archive. Unpack it, and name the folder.");
    }

    private static IEnumerable<(string, Func<Stream>)> ZipEntries(Stream archive)
    {
        using var zip = new ZipArchive(archive);
        foreach (var entry in zip.Entries) yield return (entry.FullName, entry.Open);
    }

    private static IEnumerable<(string, Func<Stream>)> TarEntries(Stream archive)
    {
        using var tar = new TarReader(archive);
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.DataStream is { } data) yield return (entry.Name, () => data);
        }
    }
}
