using System.Globalization;

namespace Heterosis.Text;

/// <summary>Numbers as text, in one format under every locale.</summary>
internal static class Numbers
{
    /// <summary>The shortest text that reads back as exactly this number.</summary>
    public static string Write(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A whole number with separators, for people to read.</summary>
    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>
    /// Reads a number with a decimal point. A comma is never accepted: 5,454 could mean two things.
    /// C's spellings of NaN and infinity and Fortran's D exponent are accepted.
    /// </summary>
    public static bool TryRead(ReadOnlySpan<char> text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)) return true;

        text = text.Trim();
        if (text.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        if (!text.ContainsAny('d', 'D')) return false;
        var withE = text.ToString().Replace('d', 'e').Replace('D', 'e');
        return double.TryParse(withE, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
