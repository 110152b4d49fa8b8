using System.Globalization;
using System.Net;

namespace Heterosis.Lab.Reports;

/// <summary>HTML or SVG markup. Everything interpolated into it is escaped unless it is markup itself.</summary>
internal sealed class Html
{
    private readonly string _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty { get; } = new("");

    public bool IsEmpty => _markup.Length == 0;

    public static Html Of(FormattableString template) => new(string.Format(
        CultureInfo.InvariantCulture, template.Format, Array.ConvertAll(template.GetArguments(), Escape)));

    public static Html Join(IEnumerable<Html> parts) => new(string.Concat(parts));

    /// <summary>Our own style sheet or script, which must not be escaped.</summary>
    public static Html Resource(string name)
    {
        using var text = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return new Html(text.ReadToEnd().ReplaceLineEndings("\n"));
    }

    public override string ToString() => _markup;

    private static object? Escape(object? value) => value switch
    {
        Html or int or long or double => value,
        IEnumerable<Html> parts => Join(parts),
        _ => WebUtility.HtmlEncode(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };
}
