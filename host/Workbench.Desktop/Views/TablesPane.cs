using Avalonia.Controls;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>
/// The profile's tools, offsets and axes, to edit. Changes last until the window closes, unless they are saved as a
/// profile.
/// </summary>
internal sealed class TablesPane : UserControl
{
    private readonly Workspace workspace;
    private readonly ContentControl tables = new();

    public TablesPane(Workspace workspace)
    {
        this.workspace = workspace;
        var key = new TextBox { PlaceholderText = "planner.ramp=sine", MinWidth = 190 };
        var name = new TextBox { PlaceholderText = "my-machine", MinWidth = 150 };
        Content = Scrolled(
            Column(
                tables,
                Heading("Any other key"),
                Row(key, Button("Set", () => Set(Setting.Parse(key.Text ?? "")))),
                Heading("Keep as a profile"),
                Row(name, Button("Save", () => workspace.SaveProfile(name.Text ?? "")))
            )
        );
        workspace.Show(
            () =>
            {
                // New tables would take the cursor out of the cell that is being edited.
                if (!tables.IsKeyboardFocusWithin)
                    tables.Content = Tables();
            },
            nameof(Workspace.Profile)
        );
    }

    private static object[] Head(params string[] names) => [.. names.Prepend("").Select(name => Label(name))];

    private void Set(Setting setting)
    {
        workspace.Set(setting.Key, setting.Value);
        tables.Content = Tables();
    }

    private TextBox Cell(string key, string value) => Field(key, value, typed => workspace.Set(key, typed));

    private TextBox Cell(string key, double? value) =>
        Cell(key, value is { } number && double.IsFinite(number) ? Numbers.Format(number) : "");

    private StackPanel Tables() =>
        Column(
            Heading("Tools"),
            Table("26,2.2*,*,*", ToolRows()),
            Button("Add a tool", AddTool),
            Heading("Work offsets"),
            Table("26,*,*,*", OffsetRows()),
            Heading("Axes"),
            Table("26,*,*,*,*", AxisRows())
        );

    private void AddTool()
    {
        var last = workspace.Profile.Tools.Select(tool => tool.Number).DefaultIfEmpty().Max();
        Set(new($"tools.{last + 1}.diameter", "6"));
    }

    private IEnumerable<object[]> ToolRows()
    {
        yield return Head("Name", "Diam.", "Length");
        foreach (var (number, tool) in workspace.Profile.Tools)
        {
            var key = $"tools.{number}";
            yield return
            [
                $"T{number}",
                Cell($"{key}.name", tool.Name ?? ""),
                Cell($"{key}.diameter", tool.Diameter),
                Cell($"{key}.length", tool.Offset.Z),
            ];
        }
    }

    private IEnumerable<object[]> OffsetRows()
    {
        yield return Head("X", "Y", "Z");
        for (var number = 54; number <= 59; number++)
        {
            var system = $"G{number}";
            var zero = workspace.Profile.Coordinates.WorkOffsets[system].Origin;
            yield return
            [
                system,
                Cell($"offsets.{system}.x", zero.X),
                Cell($"offsets.{system}.y", zero.Y),
                Cell($"offsets.{system}.z", zero.Z),
            ];
        }
    }

    private IEnumerable<object[]> AxisRows()
    {
        var profile = workspace.Profile;
        yield return Head("From", "To", "Rate", "Accel.");
        foreach (var axis in (Axes.Xyz | profile.Described) & profile.Fitted)
        {
            var key = $"axes.{JsonLines.Name(axis)}";
            var limits = profile[axis];
            yield return
            [
                axis.ToString(),
                Cell($"{key}.min", limits.Min),
                Cell($"{key}.max", limits.Max),
                Cell($"{key}.rate", limits.Rate),
                Cell($"{key}.acceleration", limits.Acceleration),
            ];
        }
    }
}
