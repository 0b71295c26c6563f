using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Controls.Templates;
using Avalonia.Media;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The errors, warnings and crashes of the active file. Picking one goes to its place.</summary>
internal sealed class ProblemsPane : UserControl
{
    public ProblemsPane(Workspace workspace, CutStock stock, EditorPane editor)
    {
        var list = new ListBox
        {
            Name = "Found",
            Background = Brushes.Transparent,
            Margin = new(6, 2),
            ItemTemplate = new FuncDataTemplate<Diagnostic?>((problem, _) => problem is null ? null : Entry(problem)),
        };
        var none = Label("No problems.");
        ScrollViewer.SetHorizontalScrollBarVisibility(list, ScrollBarVisibility.Disabled);
        none.Margin = new(10, 6);
        none.VerticalAlignment = VerticalAlignment.Top;
        list.SelectionChanged += (_, _) =>
        {
            if (list.SelectedItem is Diagnostic problem)
                editor.GoTo(
                    problem.Place.File == workspace.Active?.Path ? problem.Place.Line : problem.Place.MainLine,
                    problem.Column
                );
        };
        void Refresh()
        {
            List<Diagnostic> all =
            [
                .. (workspace.Shown.First?.Problems ?? [])
                    .Concat(stock.Found)
                    .OrderByDescending(problem => problem.Severity),
            ];
            list.ItemsSource = all;
            none.IsVisible = all.Count == 0;
        }

        workspace.Show(Refresh, nameof(Workspace.Shown));
        stock.On(Refresh, nameof(CutStock.Found));
        Content = new Panel { Children = { list, none } };
    }

    private static Grid Entry(Diagnostic problem)
    {
        var color = problem.Severity switch
        {
            Severity.Error => Alert,
            Severity.Warning => Caution,
            _ => Quiet,
        };
        var where = Label(problem.Severity == Severity.Note ? "Note" : $"Line {problem.Place.MainLine}", color);
        var within = problem.Place.Caller is null
            ? ""
            : $"In {Path.GetFileName(problem.Place.File)}, line {problem.Place.Line}: ";
        return Table(
            "62,*",
            [
                [where, within + problem.Message],
            ]
        );
    }
}
