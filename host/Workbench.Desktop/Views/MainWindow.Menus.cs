using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Platform.Storage;
using Avalonia.Styling;
using CommunityToolkit.Mvvm.Input;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

// The menus, their keys, and what they do.
internal sealed partial class MainWindow
{
    private Menu Menus()
    {
        var control = OperatingSystem.IsMacOS() ? "Cmd" : "Ctrl";
        var recent = new MenuItem { Header = "Open recent" };
        MenuItem Recent(string file) => Item(file, null, () => workspace.Open(file));
        workspace.Show(
            () => recent.ItemsSource = workspace.Preferences.Recent.ConvertAll(Recent),
            nameof(Workspace.Active)
        );
        MenuItem Sub(string name, params MenuItem[] items) => new() { Header = name, ItemsSource = items };
        MenuItem[] menus =
        [
            Sub(
                "_File",
                Item("New program", $"{control}+N", () => workspace.New(".nc")),
                Item("New script", $"{control}+Shift+N", () => workspace.New(".csx")),
                Item("Open...", $"{control}+O", async () =>
                    await OpenAll(await StorageProvider.OpenFilePickerAsync(new() { AllowMultiple = true }))
                ),
                recent,
                Item("Save", $"{control}+S", () => Save(ask: false)),
                Item("Save as...", $"{control}+Shift+S", () => Save(ask: true)),
                Item("Close", $"{control}+W", () => Editor.Close(workspace.Active))
            ),
            Sub(
                "_Edit",
                Item("Undo", null, () => Editor.Text.Undo()),
                Item("Redo", null, () => Editor.Text.Redo()),
                Item("Find", $"{control}+F", () => Editor.Search(replace: false)),
                Item("Replace", $"{control}+H", () => Editor.Search(replace: true))
            ),
            Sub(
                "_Job",
                Item("Run the script", "F5", workspace.RunScript),
                Item("Play or pause", "F6", workspace.Playback.PlayOrPause),
                Item("Single block", "F7", workspace.Playback.Step),
                Item("Post...", $"{control}+P", Post)
            ),
            Sub(
                "_View",
                Item("Fit", "F4", Viewer.Fit),
                Item("Light or dark", $"{control}+T", SwapTheme),
                Item("Parts and lessons", "F1", () =>
                {
                    workspace.Active = null;
                })
            ),
        ];
        return new() { ItemsSource = menus };
    }

    private MenuItem Item(string name, string? keys, Func<Task> act) => Item(name, keys, () => Fire(act()));

    private MenuItem Item(string name, string? keys, Action act)
    {
        var item = new MenuItem
        {
            Header = new TextBlock { Text = name },
            Command = new RelayCommand(act),
        };
        if (keys is not null)
            KeyBindings.Add(new() { Gesture = item.InputGesture = KeyGesture.Parse(keys), Command = item.Command });
        return item;
    }

    private void SwapTheme()
    {
        workspace.Preferences.Values["theme"] = Viewer.IsDark ? "light" : "dark";
        Application.Current!.RequestedThemeVariant = Viewer.IsDark ? ThemeVariant.Light : ThemeVariant.Dark;
    }

    private void Post() => new PostWindow(workspace).Show(this);

    private async Task OpenAll(IEnumerable<IStorageItem> files)
    {
        foreach (var file in files.Select(file => file.TryGetLocalPath()).OfType<string>())
            await workspace.Open(file);
    }

    private async Task Save(bool ask)
    {
        if (workspace.Active is not { Text: not null } document)
            return;
        // What comes with the program is not changed in place.
        var needsName =
            ask || !document.IsOnDisk || document.Path.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal);
        if ((needsName ? await AskWhereToSave(this, document.Name) : document.Path) is not { } path)
            return;
        await document.Save(path);
        workspace.Preferences.Opened(path);
        workspace.Notice = $"Saved {path}";
    }
}
