using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Input;
using Avalonia.Media;
using Avalonia.Platform.Storage;
using Avalonia.Threading;
using AvaloniaEdit;

namespace Workbench.Desktop;

/// <summary>The few shapes and colours that every panel is made of.</summary>
internal static class Ui
{
    public const string Paper = "Paper",
        Chrome = "Chrome",
        Rule = "Rule",
        Quiet = "Quiet",
        Alert = "Alert",
        Caution = "Caution",
        Accent = "Accent";
    public const double TextSize = 12.5;

    public static FontFamily Mono { get; } = new("Cascadia Mono, Consolas, Menlo, DejaVu Sans Mono, monospace");

    public static ResourceDictionary Colors(bool isDark)
    {
        var colors = new ResourceDictionary();
        void Add(uint light, uint dark, params string[] names)
        {
            foreach (var name in names)
                colors[name] = new SolidColorBrush((isDark ? dark : light) | 0xFF000000).ToImmutable();
        }

        Add(0xFFFFFF, 0x1B1E23, Paper);
        Add(0xF3F5F7, 0x23272E, Chrome);
        Add(0xD9DEE4, 0x373D46, Rule);
        Add(0x616E7C, 0x97A3B0, Quiet, "TabItemHeaderForegroundUnselected");
        Add(0xC62839, 0xFF7B84, Alert);
        Add(0x9A6700, 0xE8B94A, Caution);
        Add(0x1F63C6, 0x6FAEFF, Accent, nameof(TokenKind.Keyword));
        Add(0x0B7285, 0x5FD0C8, nameof(TokenKind.Type));
        Add(0x7A4DBF, 0xD2B4FF, nameof(TokenKind.Method));
        Add(0x9A4B00, 0xF0B87A, nameof(TokenKind.Number));
        Add(0x1F7A3D, 0x8FD694, nameof(TokenKind.Text));
        Add(0x7B8794, 0x7F8B99, nameof(TokenKind.Comment));
        // The theme's own greys are too loud for a window full of small controls.
        Add(0xE1E6EC, 0x363C45, "ButtonBackground", "ButtonBackgroundDisabled");
        Add(
            0xC3CBD4,
            0x4A525D,
            "TextControlBorderBrush",
            "ComboBoxBorderBrush",
            "TextControlBorderBrushDisabled",
            "ComboBoxBorderBrushDisabled"
        );
        colors["TextControlBackgroundDisabled"] = colors["ComboBoxBackgroundDisabled"] = Brushes.Transparent;
        return colors;
    }

    public static IBrush Brush(this Control control, string name) =>
        (IBrush)Application.Current!.FindResource(control.ActualThemeVariant, name)!;

    public static T Tinted<T>(this T control, AvaloniaProperty property, string color)
        where T : Control
    {
        control.Bind(property, control.GetResourceObservable(color));
        return control;
    }

    public static T Docked<T>(this T control, Dock side)
        where T : Control
    {
        DockPanel.SetDock(control, side);
        return control;
    }

    public static T At<T>(this T control, int column, int row = 0)
        where T : Control
    {
        Grid.SetColumn(control, column);
        Grid.SetRow(control, row);
        return control;
    }

    public static TextBlock Label(string text, string color = Quiet) =>
        new TextBlock { Text = text, VerticalAlignment = VerticalAlignment.Center }.Tinted(
            TextBlock.ForegroundProperty,
            color
        );

    public static TextBlock Wrapped(string text) => new() { Text = text, TextWrapping = TextWrapping.Wrap };

    public static TextBlock Heading(string text) =>
        new TextBlock
        {
            Text = text.ToUpperInvariant(),
            FontSize = 10.5,
            FontWeight = FontWeight.SemiBold,
            Margin = new(0, 8, 0, 0),
        }.Tinted(TextBlock.ForegroundProperty, Quiet);

    public static TextEditor Code(bool isReadOnly)
    {
        var editor = new TextEditor
        {
            IsReadOnly = isReadOnly,
            FontFamily = Mono,
            FontSize = 13,
            ShowLineNumbers = true,
            Padding = new(6, 4),
        };
        editor.Options.EnableHyperlinks = editor.Options.EnableEmailHyperlinks = false;
        editor.Options.ConvertTabsToSpaces = true;
        editor.TextArea.SelectionBrush = new SolidColorBrush(0x554D94F0);
        editor.SearchResultsBrush = new SolidColorBrush(0x66F2C14E);
        // The dotted rule beside the line numbers serves only as a gap.
        var rule = editor.TextArea.LeftMargins[^1];
        rule.Margin = new(5, 0);
        rule.Opacity = 0;
        return editor.Tinted(TextEditor.LineNumbersForegroundProperty, Quiet);
    }

    public static Button Button(string text, Action click, string? tip = null)
    {
        var button = new Button
        {
            Content = text,
            Name = text,
            Padding = new(8, 3),
            VerticalAlignment = VerticalAlignment.Center,
            HorizontalContentAlignment = HorizontalAlignment.Center,
        };
        ToolTip.SetTip(button, tip);
        button.Click += (_, _) => click();
        return button;
    }

    public static Button Button(string text, Func<Task> click, string? tip = null) =>
        Button(text, () => Fire(click()), tip);

    /// <summary>Lets a task's fault reach the window's own handler.</summary>
    public static async void Fire(Task task) => await task;

    /// <summary>A timer that has not been started.</summary>
    public static DispatcherTimer Every(int milliseconds, Action tick)
    {
        var timer = new DispatcherTimer { Interval = TimeSpan.FromMilliseconds(milliseconds) };
        timer.Tick += (_, _) => tick();
        return timer;
    }

    /// <summary>Null if the user picks no file.</summary>
    public static async Task<string?> AskWhereToSave(Window window, string suggested) =>
        (await window.StorageProvider.SaveFilePickerAsync(new() { SuggestedFileName = suggested }))?.TryGetLocalPath();

    public static CheckBox Check(string text, Action<bool>? change = null)
    {
        var box = new CheckBox
        {
            Content = text,
            Name = text,
            MinHeight = 0,
            Padding = new(5, 0, 5, 0),
            VerticalAlignment = VerticalAlignment.Center,
        };
        box.IsCheckedChanged += (_, _) => change?.Invoke(box.IsChecked == true);
        return box;
    }

    /// <summary>A box whose text is taken on Enter, or when it is left.</summary>
    public static TextBox Field(string name, string text, Action<string> commit)
    {
        var box = new TextBox
        {
            Name = name,
            Text = text,
            MinWidth = 0,
            Padding = new(4, 2),
            VerticalContentAlignment = VerticalAlignment.Center,
        };
        void Commit()
        {
            var before = text;
            text = box.Text?.Trim() ?? "";
            try
            {
                if (text != before)
                    commit(text);
            }
            catch (UsageException)
            {
                box.Text = text = before;
                throw;
            }
        }

        box.LostFocus += (_, _) => Commit();
        box.KeyDown += (_, key) =>
        {
            if (key.Key == Key.Enter)
                Commit();
        };
        return box;
    }

    public static WrapPanel Row(params Control[] parts)
    {
        var row = new WrapPanel { ItemSpacing = 5, LineSpacing = 4 };
        row.Children.AddRange(parts);
        return row;
    }

    public static StackPanel Column(params Control[] parts)
    {
        var column = new StackPanel { Spacing = 5 };
        column.Children.AddRange(parts);
        return column;
    }

    public static DockPanel Docks(params Control[] parts)
    {
        var panel = new DockPanel();
        panel.Children.AddRange(parts);
        return panel;
    }

    public static Border Strip(Control content, Dock side) =>
        new Border
        {
            Child = content,
            Padding = new(8, 4),
            BorderThickness = side == Dock.Top ? new(0, 0, 0, 1) : new(0, 1, 0, 0),
        }
            .Tinted(Border.BackgroundProperty, Chrome)
            .Tinted(Border.BorderBrushProperty, Rule)
            .Docked(side);

    public static ScrollViewer Scrolled(Control content) =>
        new()
        {
            Content = new Border { Child = content, Padding = new(10, 0, 12, 8) },
            HorizontalScrollBarVisibility = ScrollBarVisibility.Disabled,
        };

    /// <summary>Rows of cells. A text in the first column is a label, and one in another wraps.</summary>
    public static Grid Table(string columns, IEnumerable<IEnumerable<object>> rows)
    {
        var grid = new Grid
        {
            ColumnDefinitions = new(columns),
            ColumnSpacing = 6,
            RowSpacing = 3,
        };
        foreach (var row in rows)
        {
            grid.RowDefinitions.Add(new(GridLength.Auto));
            var cells = row.Select(
                    (cell, column) => cell as Control ?? (column == 0 ? Label((string)cell) : Wrapped((string)cell))
                )
                .ToList();
            if (cells is [TextBlock label, TextBlock { TextWrapping: TextWrapping.Wrap }])
                label.VerticalAlignment = VerticalAlignment.Top;
            grid.Children.AddRange(cells.Select((cell, column) => cell.At(column, grid.RowDefinitions.Count - 1)));
        }

        return grid;
    }

    public static TabControl Tabs(params (string Name, Control Content)[] tabs) =>
        new()
        {
            Padding = default,
            ItemsSource = tabs.Select(tab => new TabItem
                {
                    Header = tab.Name,
                    Name = tab.Name,
                    Content = tab.Content,
                })
                .ToList(),
        };
}
