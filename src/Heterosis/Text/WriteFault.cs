namespace Heterosis.Text;

/// <summary>Recognises and words the ways in which writing a file fails.</summary>
internal static class WriteFault
{
    /// <summary>The cause as a sentence, or null if the exception is not one of writing.</summary>
    public static string? Cause(Exception e) => e switch
    {
        // This is how the runtime reports a size limit, such as ulimit's or FAT32's.
        ArgumentOutOfRangeException => "The file is as large as the system allows.",
        // The runtime adds the full path, which our messages have already given.
        IOException or UnauthorizedAccessException => e.Message.Split(" : '")[0].TrimEnd('.') + ".",
        _ => null,
    };
}
