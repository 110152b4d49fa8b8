using System.Globalization;
using Parlot;
using Parlot.Fluent;

namespace Heterosis.Cli.Formulas;

/// <summary>The grammar of formulas. Powers bind tightest and to the right, so -a^2 is -(a^2).</summary>
internal static class FormulaParser
{
    public const int MostCharacters = 100_000;
    public const int MostNesting = 200;

    private static readonly Parser<Syntax> Grammar = Build();

    public static Syntax Parse(FormulaText formula)
    {
        var text = Plain(formula.Text);
        if (text.Length > MostCharacters)
            throw formula.Error(MostCharacters, $"the formula is longer than {MostCharacters} characters.");

        var context = new ParseContext(new Scanner(text), maxRecursionDepth: MostNesting);
        var result = new ParseResult<Syntax>();
        try
        {
            Grammar.Parse(context, ref result);
        }
        catch (ParseException e)
        {
            var cause = e.Message.Contains("recursion")
                ? $"the formula is nested more than {MostNesting} deep."
                : e.Message;
            throw formula.Error(SkipSpace(text, e.Position.Offset), cause);
        }

        var end = SkipSpace(text, context.Scanner.Cursor.Offset);
        return end == text.Length ? result.Value : throw formula.Error(end, text[end] switch
        {
            ',' => "unexpected ','. Write numbers with a decimal point.",
            ')' or ']' => $"this '{text[end]}' closes nothing.",
            var c when c == '(' || char.IsLetterOrDigit(c) => "an operator is missing. Write a product with '*'.",
            var c => $"unexpected '{c}'.",
        });
    }

    // Formulas are pasted from papers. Each replacement is one character, so places stay right.
    private static string Plain(string text) => string.Concat(text.Select(c => c switch
    {
        '−' or '–' => '-',
        '×' or '·' => '*',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    }));

    private static int SkipSpace(string text, int at) =>
        text.Length - text.AsSpan(Math.Min(at, text.Length)).TrimStart().Length;

    private static Parser<Syntax> Build()
    {
        const string NoOperand = "a number, a name or '(' is expected here.";
        var (formula, signed) = (Deferred<Syntax>(), Deferred<Syntax>());
        Parser<char> Closing(char bracket) => Terms.Char(bracket).ElseError($"'{bracket}' is expected here.");

        var digits = Literals.Pattern(char.IsAsciiDigit);
        var fraction = Capture(Literals.Char('.').And(ZeroOrOne(digits)));
        var mantissa = Capture(digits.And(ZeroOrOne(fraction))).Or(Capture(Literals.Char('.').And(digits)));
        var exponent = Capture(Literals.AnyOf("eE", 1, 1).And(ZeroOrOne(Literals.AnyOf("+-", 1, 1))).And(digits));
        var number = SkipWhiteSpace(Capture(mantissa.And(ZeroOrOne(exponent))))
            .Then<Syntax>(text => new NumberSyntax(text.Offset, double.Parse(text.Span, CultureInfo.InvariantCulture)));

        var initial = Literals.Pattern(c => char.IsLetter(c) || c == '_');
        var name = SkipWhiteSpace(Capture(initial.And(ZeroOrOne(Literals.Pattern(ContinuesName)))));
        var call = name.AndSkip(Terms.Char('(')).And(Separated(Terms.Char(','), formula)).AndSkip(Closing(')'))
            .Then<Syntax>(parts => new CallSyntax(parts.Item1.Offset, parts.Item1.ToString()!, [.. parts.Item2]));
        var element = name.AndSkip(Terms.Char('[')).And(formula).AndSkip(Closing(']'))
            .Then<Syntax>(parts => new IndexSyntax(parts.Item1.Offset, parts.Item1.ToString()!, parts.Item2));
        var variable = name.Then<Syntax>(text => new NameSyntax(text.Offset, text.ToString()!));
        var bracketed = Between(Terms.Char('('), formula, Closing(')'));
        var operand = OneOf(number, call, element, variable, bracketed).ElseError(NoOperand);

        var power = operand.And(ZeroOrMany(Operator("^", "**").SkipAnd(signed)))
            .Then(parts => parts.Item2 is [var raised] ? new PowerSyntax(parts.Item1, raised) : parts.Item1);
        var factor = ZeroOrMany(Operator("+", "-")).And(power)
            .Then(parts => parts.Item1.Count(sign => sign == "-") % 2 == 1
                ? new NegationSyntax(parts.Item2.At, parts.Item2)
                : parts.Item2);
        signed.Parser = factor;

        var sum = Chain(Chain(factor, Operator("*", "/"), (first, rest) => new ArithmeticSyntax(first, rest)),
            Operator("+", "-"), (first, rest) => new ArithmeticSyntax(first, rest));
        var relation = Operator("<=", ">=", "==", "!=", "<", ">", "=", "≤", "≥");
        formula.Parser = Chain(sum, relation, (first, rest) => new ComparisonSyntax(first, rest));
        return formula;
    }

    private static bool ContinuesName(char c) =>
        char.IsLetterOrDigit(c) || c == '_' || char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark;

    private static Parser<string> Operator(params string[] spellings) =>
        OneOf([.. spellings.Select(spelling => Terms.Text(spelling))]);

    private static Parser<Syntax> Chain(
        Parser<Syntax> operand, Parser<string> @operator, Func<Syntax, IReadOnlyList<(string, Syntax)>, Syntax> join) =>
        operand.And(ZeroOrMany(@operator.And(operand)))
            .Then(parts => parts.Item2.Count == 0 ? parts.Item1 : join(parts.Item1, [.. parts.Item2]));
}
