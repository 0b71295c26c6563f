using Avalonia.Controls;
using Avalonia.Media;
using Avalonia.Platform.Storage;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>Shows the posted program and its proof. Only a proven one can be saved.</summary>
internal sealed class PostWindow : Window
{
    public PostWindow(Workspace workspace)
    {
        (Job, Title, Width, Height, FontSize, WindowStartupLocation) =
            (new(workspace), $"Post {workspace.Active?.Name}", 640, 560, 12.5, WindowStartupLocation.CenterOwner);
        var text = Code(isReadOnly: true);
        var verdict = new TextBlock { Name = "Verdict", TextWrapping = TextWrapping.Wrap };
        var save = Button("Save...", async () =>
        {
            if ((await StorageProvider.SaveFilePickerAsync(
                new() { SuggestedFileName = $"{Path.GetFileNameWithoutExtension(workspace.Active?.Name)}-posted.nc" }))?.TryGetLocalPath() is not { } file)
                return;
            await Job.Save(file);
            workspace.Notice = $"Saved {file}";
            Close();
        });
        void Post(string id) => Job.Post(workspace.Preferences.Values["post"] = id);
        var last = workspace.Installed.Posts.OrderBy(
            id => id != workspace.Preferences.Values.GetValueOrDefault("post", workspace.Shown.First?.Profile.Dialect ?? "")).FirstOrDefault();
        Job.Show(() => (verdict.Text, save.IsEnabled) = (Job.Verdict, Job.IsProven), nameof(PostJob.Verdict), nameof(PostJob.IsProven));
        Job.On(() => text.Text = Job.Text, nameof(PostJob.Text));
        Content = Docks(Strip(Docks(save.Docked(Dock.Right), Row(Label("For"), new Picker("Target", Post).Fill(workspace.Installed.Posts, last))), Dock.Top),
            Strip(verdict, Dock.Bottom), text)
            .Tinted(Panel.BackgroundProperty, Paper);
        Closed += (_, _) => Job.Dispose();
        if (last is not null)
            Post(last);
    }

    public PostJob Job { get; }
}
