using System.Globalization;
using Avalonia.Controls;
using Avalonia.Media;
using Avalonia.Threading;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The machine's panel: connecting, read-outs, setting up, and running the active file.</summary>
internal sealed class MachinePane : UserControl
{
    private const int ProbeReach = 20;
    private readonly Workspace workspace;
    private readonly LiveBench bench;
    private readonly Viewer viewer;
    private readonly DispatcherTimer looking;
    private readonly TextBlock state = new()
    {
        Name = "State",
        FontWeight = FontWeight.SemiBold,
        TextWrapping = TextWrapping.Wrap,
    };
    private readonly TextBlock rates = Label("");
    private readonly ProgressBar progress = new() { Maximum = 1, MinWidth = 0 };
    private readonly ContentControl controls = new();
    private readonly List<(Axis Axis, TextBlock Work, TextBlock Machine)> readOuts = [];
    private TextBox? fromLine;
    private Position? drawnAt;

    public MachinePane(Workspace workspace, LiveBench bench, Viewer viewer)
    {
        this.workspace = workspace;
        this.bench = bench;
        this.viewer = viewer;
        looking = Every(milliseconds: 80, Look);
        bench.Show(Rebuild, nameof(LiveBench.Connection));
        bench.On(OfferLine, nameof(LiveBench.StoppedAt));
        Content = Scrolled(Column(Connecting(), Docks(rates.Docked(Dock.Right), state), progress, controls));
    }

    private static TextBlock Figure(double size) =>
        new()
        {
            FontFamily = Mono,
            FontSize = size,
            TextAlignment = TextAlignment.Right,
            VerticalAlignment = VerticalAlignment.Center,
        };

    private static TextBox NumberBox(string? text, double width) =>
        new()
        {
            Text = text,
            Width = width,
            MinWidth = 0,
            Padding = new(4, 2),
        };

    // Adding zero turns -0 into 0.
    private static string Fixed(double value) =>
        (Math.Round(value, 3) + 0).ToString("F3", CultureInfo.InvariantCulture);

    // Each connection has its own axes and commands, and starts with no overrides.
    private void Rebuild()
    {
        looking.IsEnabled = controls.IsEnabled = bench.Connection is not null;
        controls.Content = Column(
            Position(),
            new JogPad(bench),
            SetUp(),
            Heading("Job"),
            Job(),
            Overrides(),
            Heading("By hand"),
            ConsolePane.Input(bench, "MDI", "A line of G-code"),
            Extras()
        );
        OfferLine();
        Look();
    }

    private void OfferLine() => fromLine?.Text = bench.StoppedAt > 0 ? Numbers.Format(bench.StoppedAt) : "";

    private Grid Connecting()
    {
        var kept = workspace.Preferences.Values;
        var port = new ComboBox
        {
            Name = "Port",
            IsEditable = true,
            PlaceholderText = "Port",
            Text = kept.GetValueOrDefault("port"),
            HorizontalAlignment = HorizontalAlignment.Stretch,
        };
        var driver = new Picker("Driver", async id =>
        {
            kept["driver"] = id;
            port.ItemsSource = await bench.Ports(id);
        });
        var connect = Button("Connect", () =>
            bench.Connection is null
                ? Connect((string)driver.SelectedItem!, port.Text?.Trim() ?? "")
                : bench.Disconnect()
        );
        workspace.Show(
            () =>
                driver.Fill(
                    workspace.Installed.Drivers,
                    kept.GetValueOrDefault("driver") ?? workspace.Installed.VirtualDriver
                ),
            nameof(Workspace.Installed)
        );
        bench.Show(
            () =>
            {
                connect.Content = bench.Connection is null ? "Connect" : "Close";
                driver.IsEnabled = port.IsEnabled = bench.Connection is null;
            },
            nameof(LiveBench.Connection)
        );
        var row = Table(
            "Auto,*,Auto",
            [
                [driver, port, connect],
            ]
        );
        row.Margin = new(0, 6, 0, 0);
        return row;
    }

    private Task Connect(string driver, string port)
    {
        workspace.Preferences.Values["port"] = port;
        return bench.Connect(driver, port == "" ? null : port);
    }

    private Grid Position()
    {
        var rows = new List<object[]>();
        readOuts.Clear();
        foreach (var axis in Axes.Xyz | (workspace.Profile.Described & Axes.A))
        {
            var work = Figure(16);
            var machine = Figure(12).Tinted(TextBlock.ForegroundProperty, Quiet);
            readOuts.Add((axis, work, machine));
            rows.Add([
                axis.ToString(),
                work,
                machine,
                Button($"Zero {axis}", () => bench.ByHand(controls => controls.Zero(Target.Along(axis, 0)))),
            ]);
        }

        return Table("16,*,76,Auto", rows);
    }

    private WrapPanel SetUp()
    {
        var plate = NumberBox("0", width: 48);
        var probe = Button(
            "Probe Z",
            () =>
            {
                var thickness = new Setting("The plate", plate.Text ?? "").Number(0, 1000);
                return bench.ByHand(controls => controls.ZeroZ(ProbeReach, thickness));
            },
            $"Feels up to {ProbeReach} mm down for a touch plate, and sets Z0 under it."
        );
        return Row(
            Button("Home", () => bench.ByHand(controls => controls.Home())),
            probe,
            Label("on a plate of"),
            plate
        );
    }

    private StackPanel Job()
    {
        var from = fromLine = NumberBox(null, width: 56);
        from.Name = "From";
        from.PlaceholderText = "1";
        CheckBox single = Check("Single"),
            optional = Check("Optional"),
            dry = Check("Dry run");
        ToolTip.SetTip(single, "Waits after each line that moves.");
        ToolTip.SetTip(optional, "Waits at optional stops.");
        var start = Button(
            "Start",
            () =>
                bench.Run(
                    new()
                    {
                        FromLine = string.IsNullOrWhiteSpace(from.Text)
                            ? 0
                            : new Setting("The line", from.Text).Whole(1),
                        SingleBlock = single.IsChecked == true,
                        OptionalStop = optional.IsChecked == true,
                        DryRun = dry.IsChecked == true,
                    }
                ),
            "Checks the file against the machine, asks, and runs it."
        );
        start.Classes.Add("accent");
        var hold = Button("Hold", () => bench.Steer(machine => machine.Hold()));
        var resume = Button("Resume", () => bench.Steer(machine => machine.Resume()));
        return Column(Row(start, Label("at line"), from, hold, resume), Row(single, optional, dry));
    }

    private Grid Overrides()
    {
        int[] range = [10, 25, 50, 75, 90, 100, 110, 125, 150, 200];
        return Table(
            "*,*,*",
            [
                [Label("Feed"), Label("Rapid"), Label("Spindle")],
                [
                    Override(OverrideKind.Feed, range),
                    Override(OverrideKind.Rapid, [25, 50, 100]),
                    Override(OverrideKind.Spindle, range),
                ],
            ]
        );
    }

    private Picker Override(OverrideKind kind, int[] percents) =>
        Picker.OfNumbers($"{kind} override", percents, " %", chosen: 100, percent =>
            Fire(bench.Steer(machine => machine.Override(kind, percent)))
        );

    private WrapPanel Extras()
    {
        var rpm = NumberBox("8000", width: 56);
        rpm.Name = "Rpm";
        var commands = (bench.Connection?.Commands ?? []).Where(command => command.Argument == "");
        return Row([
            Spindle("Spindle on", Turn.Clockwise),
            rpm,
            Spindle("Off", Turn.Off),
            Output("Flood", Outputs.Flood),
            Output("Mist", Outputs.Mist),
            .. commands.Select(command =>
                Button(command.Name, () => bench.Enter($":machine {command.Name}"), command.Help)
            ),
            .. LiveBench.Macros.Select(file =>
                Button(Path.GetFileNameWithoutExtension(file), () => bench.Enter($":load {file}"), file)
            ),
        ]);

        // Whatever stands in the box, the spindle can be stopped.
        Button Spindle(string name, Turn turn) => Button(name, () =>
            {
                double? speed = turn == Turn.Off ? null : new Setting("The speed", rpm.Text ?? "").Positive();
                return bench.OnMachine(machine => machine.SetSpindle(new(turn, speed ?? machine.Setup.Spindle.Rpm)));
            });

        Button Output(string name, string output) =>
            Button(name, () =>
                bench.OnMachine(machine => machine.SetOutput(output, !machine.Setup.Outputs.Contains(output)))
            );
    }

    private void Look()
    {
        var status = bench.Connection?.Status;
        state.Text = status is null ? "Not connected" : Summary(status);
        rates.Text = status is null ? "" : $"F{Numbers.Format(status.Feed, 0)}  S{Numbers.Format(status.Rpm, 0)}";
        progress.Value = bench.Progress is { Whole: > 0 } time ? 1 - time.Left / time.Whole : 0;
        foreach (var (axis, work, machine) in readOuts)
        {
            work.Text = status is null ? "-" : Fixed(status.Position[axis] - bench.WorkZero[axis]);
            machine.Text = status is null ? "-" : Fixed(status.Position[axis]);
        }

        if (status?.Position != drawnAt)
            viewer.PlaceTool(status?.Position, null);
        drawnAt = status?.Position;
    }

    private string Summary(MachineStatus status)
    {
        var reached = bench.Progress is { } time ? $", line {status.Line}, {Duration.Format(time.Left)} left" : "";
        var detail = status.Detail == "" ? "" : $": {status.Detail}";
        return $"{status.State}{reached}{detail}";
    }
}
