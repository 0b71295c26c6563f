using Avalonia.Controls;
using Avalonia.Media;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>A script's parameters as a form, the read-outs of the playback, and the job's figures.</summary>
internal sealed class JobPane : UserControl
{
    private readonly Workspace workspace;
    private readonly ContentControl form = new(), readOuts = new(), figures = new();
    private (Document?, IReadOnlyList<ScriptParameter>) formed = (null, []);

    public JobPane(Workspace workspace)
    {
        this.workspace = workspace;
        workspace.Show(Refresh, nameof(Workspace.Shown));
        workspace.Playback.Show(() => readOuts.Content = workspace.Playback.Now is null ? null
            : Column(Heading("Playback"), Table("78,*", workspace.Playback.ReadOuts())), nameof(Playback.Time));
        Content = Scrolled(Column(form, figures, readOuts));
    }

    private void Refresh()
    {
        var shown = workspace.Shown.First;
        var rows = shown?.Figures.Select(
            row => new[] { row[0], row[0] is "Extents" or "Cuts within" or "Programmed" ? row[1].Replace("   ", "\n", StringComparison.Ordinal) : row[1] });
        figures.Content = Column(Heading("Figures"), shown is { Figures.Count: > 0 } ? Table("78,*", rows!) : Label("Nothing moves yet."),
            new TextBlock { Text = shown?.Printed, TextWrapping = TextWrapping.Wrap, IsVisible = shown?.Printed.Length > 0 });
        // The form is kept while it is the same one, so that typing in it is not cut short.
        var parameters = shown?.Source.Parameters ?? (formed.Item1 == workspace.Active ? formed.Item2 : []);
        if (formed.Item1 == workspace.Active && formed.Item2.SequenceEqual(parameters))
            return;
        formed = (workspace.Active, parameters);
        form.Content = parameters.Count == 0 ? null
            : Column(Heading("Parameters"),
            Table("78,*,Auto", parameters.Where(p => p.Name is not null).Select(p => new object[] { p.Name!, Input(p), Label(p.Unit ?? "") })));
    }

    private Control Input(ScriptParameter parameter)
    {
        var (name, value) = (parameter.Name!, workspace.Active!.Values.GetValueOrDefault(parameter.Name!, parameter.Default));
        Control input = parameter.Kind.Contains('|') ? new Picker(name, choice => workspace.SetValue(name, choice)).Fill(parameter.Kind.Split('|'), value)
            : new TextBox { Name = name, Text = value, Padding = new(4, 2) };
        if (input is TextBox box)
        {
            box.TextChanged += (_, _) =>
            {
                if (box.Text != value)
                    workspace.SetValue(name, value = box.Text ?? "");
            };
        }

        ToolTip.SetTip(input,
            $"{parameter.Description} ({parameter.Kind}{(parameter.Min is null ? "" : $", from {parameter.Min}")}{(parameter.Max is null ? "" : $", up to {parameter.Max}")})".Trim());
        return input;
    }
}
