using System.Text;

namespace Heterosis.Text;

/// <summary>Reads text as people save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.</summary>
internal static class TextFile
{
    private static readonly Encoding Utf8 = new UTF8Encoding(false, throwOnInvalidBytes: true);
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The file's text, with "\n" for every line end.</summary>
    public static string Read(string path, long maxBytes)
    {
        try
        {
            if (Directory.Exists(path)) throw new InputException($"{path} is a folder, not a file.");
            using var file = File.OpenRead(path);
            using var bytes = new MemoryStream();
            // A pipe or a device has no length to check beforehand.
            var block = new byte[1 << 16];
            for (int count; (count = file.Read(block)) > 0;)
            {
                bytes.Write(block, 0, count);
                if (bytes.Length > maxBytes) throw new InputException($"{path} is larger than the limit of {maxBytes >> 20} MB.");
            }

            return Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), path);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"The file {path} does not exist.{Spelling.Hint(Path.GetFileName(path), Neighbours(path))}", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException and not InputException)
        {
            throw new InputException($"Cannot read '{path}': {e.Message}", e);
        }
    }

    public static string Decode(ReadOnlySpan<byte> bytes, string source)
    {
        var text = Detect(bytes).GetString(bytes).TrimStart('\uFEFF');
        if (text.Contains('\0')) throw new InputException($"{source} is not a text file.");
        // Old DOS editors end a file with Ctrl+Z.
        return text.TrimEnd('\u001A').Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    private static Encoding Detect(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Utf8 : Windows1252,
    };

    private static IEnumerable<string> Neighbours(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        return Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(1000).Select(file => Path.GetFileName(file))
            : [];
    }
}
