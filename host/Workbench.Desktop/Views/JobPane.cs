using Avalonia.Controls;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>A script's parameters as a form, the read-outs of the playback, and the job's figures.</summary>
internal sealed class JobPane : UserControl
{
    private readonly Workspace workspace;
    private readonly ContentControl form = new(),
        readOuts = new(),
        figures = new();
    private Document? formDocument;
    private IReadOnlyList<ScriptParameter> formParameters = [];

    public JobPane(Workspace workspace)
    {
        this.workspace = workspace;
        workspace.Show(ShowFigures, nameof(Workspace.Shown));
        workspace.Show(ShowForm, nameof(Workspace.Shown));
        workspace.Playback.Show(ShowReadOuts, nameof(Playback.Time));
        Content = Scrolled(Column(form, figures, readOuts));
    }

    // The pane is narrow, so each axis of a range gets a line.
    private static string[] Narrowed(string[] row) =>
        row[0] is "Extents" or "Cuts within" or "Programmed"
            ? [row[0], row[1].Replace("   ", "\n", StringComparison.Ordinal)]
            : row[..2];

    private static string Tip(ScriptParameter parameter)
    {
        var from = parameter.Min is null ? "" : $", from {parameter.Min}";
        var to = parameter.Max is null ? "" : $", up to {parameter.Max}";
        return $"{parameter.Description} ({parameter.Kind}{from}{to})".Trim();
    }

    private void ShowReadOuts() =>
        readOuts.Content = workspace.Playback.Now is null
            ? null
            : Column(Heading("Playback"), Table("78,*", workspace.Playback.ReadOuts()));

    private void ShowFigures()
    {
        var shown = workspace.Shown.First;
        var column = Column(
            Heading("Figures"),
            shown is { Figures.Count: > 0 }
                ? Table("78,*", shown.Figures.Select(Narrowed))
                : Label("Nothing moves yet.")
        );
        if (shown is { Printed.Length: > 0 })
            column.Children.Add(Wrapped(shown.Printed));
        figures.Content = column;
    }

    // The form is kept while it is the same one, or the script does not compile, so that typing in it is not cut short.
    private void ShowForm()
    {
        var parameters = workspace.Shown.First?.Source.Parameters;
        if (formDocument == workspace.Active && (parameters is null || formParameters.SequenceEqual(parameters)))
            return;
        formDocument = workspace.Active;
        formParameters = parameters ?? [];
        var rows = formParameters.Where(parameter => parameter.Name is not null).Select(FormRow);
        form.Content = formParameters.Count == 0 ? null : Column(Heading("Parameters"), Table("78,*,Auto", rows));
    }

    private object[] FormRow(ScriptParameter parameter)
    {
        var name = parameter.Name!;
        var value = workspace.Active!.Values.GetValueOrDefault(name, parameter.Default);
        Control input = parameter.Kind.Contains('|')
            ? new Picker(name, choice => workspace.SetValue(name, choice)).Fill(parameter.Kind.Split('|'), value)
            : ValueBox(name, value);
        ToolTip.SetTip(input, Tip(parameter));
        return [name, input, Label(parameter.Unit ?? "")];
    }

    private TextBox ValueBox(string name, string? value)
    {
        var box = new TextBox
        {
            Name = name,
            Text = value,
            Padding = new(4, 2),
        };
        box.TextChanged += (_, _) =>
        {
            if (box.Text == value)
                return;
            value = box.Text ?? "";
            workspace.SetValue(name, value);
        };
        return box;
    }
}
