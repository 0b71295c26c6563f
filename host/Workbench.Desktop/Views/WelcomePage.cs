using Avalonia.Controls;
using Avalonia.Media;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The recent files, the parts and the lessons, each to open with a click.</summary>
internal static class WelcomePage
{
    private const int RecentShown = 4;

    public static ScrollViewer For(Workspace workspace)
    {
        var page = Column(
            new TextBlock
            {
                Text = "Workbench",
                FontSize = 20,
                Margin = new(0, 10, 0, 0),
            },
            Label("Open a program with Ctrl+O, drop one here, or start from these.")
        );
        page.Spacing = 1;
        AddSection("Recent", [.. workspace.Preferences.Recent.Where(File.Exists).Take(RecentShown)], file =>
            Path.GetDirectoryName(file)!
        );
        AddSection("Parts", [.. Lessons.Parts], Lessons.About);
        AddSection("Lessons", [.. Lessons.Programs], Lessons.About);
        return Scrolled(page);

        void AddSection(string name, string[] files, Func<string, string> about)
        {
            if (files.Length > 0)
                page.Children.AddRange([Heading(name), .. files.Select(file => Link(workspace, file, about(file)))]);
        }
    }

    private static Button Link(Workspace workspace, string file, string about)
    {
        var detail = Label(about);
        detail.TextTrimming = TextTrimming.CharacterEllipsis;
        detail.Margin = new(8, 0, 0, 0);
        var link = Button(Path.GetFileName(file), () => workspace.Open(file));
        link.Content = Docks(Label(Path.GetFileName(file), Accent), detail);
        link.Background = Brushes.Transparent;
        link.Padding = new(4, 2);
        link.HorizontalAlignment = HorizontalAlignment.Stretch;
        link.HorizontalContentAlignment = HorizontalAlignment.Left;
        return link;
    }
}
