using Avalonia.Controls;
using Avalonia.Media;
using Avalonia.Threading;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The end of a transcript, kept up to date while it can be seen.</summary>
internal sealed class LogView : UserControl
{
    private const int CharactersShown = 6000;

    public LogView(Transcript transcript, string empty)
    {
        var text = new SelectableTextBlock
        {
            Text = empty,
            FontFamily = Mono,
            FontSize = 12,
            TextWrapping = TextWrapping.Wrap,
        };
        var scroll = Scrolled(text);
        var version = 0;
        var looking = Every(milliseconds: 150, () =>
        {
            if (version == transcript.Version)
                return;
            version = transcript.Version;
            var all = transcript.ToString();
            text.Text = all[Math.Max(0, all.Length - CharactersShown)..];
            Dispatcher.UIThread.Post(scroll.ScrollToEnd, DispatcherPriority.Background);
        });
        AttachedToVisualTree += (_, _) => looking.Start();
        DetachedFromVisualTree += (_, _) => looking.Stop();
        Content = scroll;
    }
}
