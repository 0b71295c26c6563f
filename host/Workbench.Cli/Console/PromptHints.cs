using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace Workbench.Cli;

/// <summary>
/// Gives the prompt its colours, completions and signatures, and lets unfinished C# run on to the next line.
/// </summary>
internal sealed class PromptHints(LiveConsole console) : PromptCallbacks
{
    protected override Task<IReadOnlyCollection<FormatSpan>> HighlightCallbackAsync(
        string text,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult<IReadOnlyCollection<FormatSpan>>(
            text.Length < 2
                ? []
                :
                [
                    .. console
                        .Hints(text)
                        .Tokens()
                        .Select(token => new FormatSpan(token.Start, token.Length, Color(token.Kind))),
                ]
        );

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text,
        int caret,
        TextSpan spanToBeReplaced,
        CancellationToken cancellationToken
    )
    {
        var items = console
            .Hints(text)
            .Complete(caret)
            .Select(item => new CompletionItem(item.Name, getExtendedDescription: _ =>
                Task.FromResult<FormattedString>(item.Help)
            ));
        return Task.FromResult<IReadOnlyList<CompletionItem>>([.. items]);
    }

    // One letter may still become G-code.
    protected override Task<bool> ShouldOpenCompletionWindowAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult(
            caret > 1
                && console.KindOf(text) != EntryKind.Gcode
                && keyPress.ConsoleKeyInfo.KeyChar is var typed
                && (typed == '.' || char.IsLetter(typed))
        );

    protected override Task<(IReadOnlyList<OverloadItem>, int ArgumentIndex)> GetOverloadsAsync(
        string text,
        int caret,
        CancellationToken cancellationToken
    )
    {
        var (overloads, argument) = text.Contains('(') ? console.Hints(text).Call(caret) : ([], 0);
        var items = overloads.Select(call => new OverloadItem(
            call.Text,
            call.Help,
            "",
            [.. call.Parameters.Select(each => new OverloadItem.Parameter(each.Name, each.Help))]
        ));
        return Task.FromResult<(IReadOnlyList<OverloadItem>, int)>(([.. items], argument));
    }

    protected override Task<KeyPress> TransformKeyPressAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult(
            keyPress.ConsoleKeyInfo is { Key: ConsoleKey.Enter, Modifiers: 0 } && !console.IsComplete(text)
                ? new(new('\0', ConsoleKey.Enter, shift: true, alt: false, control: false))
                : keyPress
        );

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
        [
            (new(ConsoleModifiers.Control, ConsoleKey.D), (text, _, _) =>
                Task.FromResult(text == "" ? new KeyPressCallbackResult(":quit", null) : null)
            ),
        ];

    private static AnsiColor Color(TokenKind kind) =>
        kind switch
        {
            TokenKind.Keyword => AnsiColor.BrightBlue,
            TokenKind.Type => AnsiColor.Cyan,
            TokenKind.Method => AnsiColor.Yellow,
            TokenKind.Number => AnsiColor.Magenta,
            TokenKind.Text => AnsiColor.Green,
            _ => AnsiColor.BrightBlack,
        };
}
