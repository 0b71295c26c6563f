using Avalonia.Controls;
using Avalonia.Media;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>Shows the posted program and its proof. Only a proven one can be saved.</summary>
internal sealed class PostWindow : Window
{
    private readonly Workspace workspace;

    public PostWindow(Workspace workspace)
    {
        this.workspace = workspace;
        Job = new(workspace);
        Title = $"Post {workspace.Active?.Name}";
        (Width, Height) = (640, 560);
        FontSize = TextSize;
        WindowStartupLocation = WindowStartupLocation.CenterOwner;
        var text = Code(isReadOnly: true);
        var verdict = new TextBlock { Name = "Verdict", TextWrapping = TextWrapping.Wrap };
        var save = Button("Save...", Save);
        Job.On(() => text.Text = Job.Text, nameof(PostJob.Text));
        Job.Show(() => verdict.Text = Job.Verdict, nameof(PostJob.Verdict));
        Job.Show(() => save.IsEnabled = Job.IsProven, nameof(PostJob.IsProven));
        var posts = workspace.Installed.Posts;
        var wanted = workspace.Preferences.Values.GetValueOrDefault("post") ?? workspace.Shown.First?.Profile.Dialect;
        var first = posts.OrderBy(id => id != wanted).FirstOrDefault();
        var toolbar = Docks(save.Docked(Dock.Right), Row(Label("For"), new Picker("Target", Post).Fill(posts, first)));
        Content = Docks(Strip(toolbar, Dock.Top), Strip(verdict, Dock.Bottom), text)
            .Tinted(Panel.BackgroundProperty, Paper);
        Closed += (_, _) => Job.Dispose();
        if (first is not null)
            Post(first);
    }

    public PostJob Job { get; }

    private void Post(string id)
    {
        workspace.Preferences.Values["post"] = id;
        Job.Post(id);
    }

    private async Task Save()
    {
        if (
            await AskWhereToSave(this, $"{Path.GetFileNameWithoutExtension(workspace.Active?.Name)}-posted.nc")
            is not { } file
        )
            return;
        await Job.Save(file);
        workspace.Notice = $"Saved {file}";
        Close();
    }
}
