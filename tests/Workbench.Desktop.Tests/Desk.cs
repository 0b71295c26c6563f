using System.Runtime.CompilerServices;
using Avalonia;
using Avalonia.Headless;
using Avalonia.Input;
using Avalonia.Threading;
using Avalonia.VisualTree;

namespace Workbench.Desktop.Tests;

/// <summary>The real window with no display, worked by mouse and keyboard, in a home folder of its own.</summary>
internal sealed class Desk
{
    private static readonly HeadlessUnitTestSession Session = HeadlessUnitTestSession.StartNew(typeof(Desk));

    public Scratch Folder { get; } = new();

    public Workspace Workspace { get; private set; } = null!;

    public MainWindow Window { get; private set; } = null!;

    public Analysis? Shown => Workspace.Shown.First;

    public static AppBuilder BuildAvaloniaApp() =>
        AppBuilder
            .Configure<WorkbenchApp>()
            .UseSkia()
            .UseHarfBuzz()
            .WithInterFont()
            .UseHeadless(new() { UseHeadlessDrawing = false });

    // The lambda returns a value, or its failure would be lost.
    public static Task Use(Func<Desk, Task> test) =>
        Session.Dispatch(
            async () =>
            {
                var desk = new Desk();
                Environment.SetEnvironmentVariable("WORKBENCH_HOME", desk.Folder["home"]);
                try
                {
                    await test(desk);
                }
                finally
                {
                    await (desk.Window?.Bench.Stop() ?? Task.CompletedTask);
                    await Until(() => desk.Window?.Bench.IsBusy != true);
                    desk.Window?.Close();
                    desk.Folder.Dispose();
                }

                return true;
            },
            default
        );

    /// <summary>The limit only keeps a failure from hanging.</summary>
    public static async Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (var end = DateTime.UtcNow.AddSeconds(90); !condition(); await Task.Delay(10))
            if (DateTime.UtcNow > end)
                throw new TimeoutException($"It never came about that {what}.");
        Draw();
    }

    public static void Click(Control control)
    {
        control.BringIntoView();
        Draw();
        var top = TopLevel.GetTopLevel(control)!;
        var at = control.TranslatePoint(new(control.Bounds.Width / 2, control.Bounds.Height / 2), top)!.Value;
        top.MouseDown(at, MouseButton.Left);
        top.MouseUp(at, MouseButton.Left);
        Draw();
    }

    public Task Open(string name, string text, string? dialect = "grbl") => Start(dialect, Folder.Write(name, text));

    public async Task Start(string? dialect, params string[] files)
    {
        Workspace = new(new(files, dialect, null, [], []));
        Window = new(Workspace);
        Window.Show();
        await Window.Started;
        await Settle();
    }

    /// <summary>Waits until all that was asked for is read and drawn.</summary>
    public Task Settle() => Until(() => Workspace.Settled.IsCompleted && Window.Viewer.Settled.IsCompleted);

    public T Find<T>(string? name = null, Visual? within = null)
        where T : Control =>
        (within ?? Window).GetVisualDescendants().OfType<T>().First(control => name is null || control.Name == name);

    public void Click(string name) => Click(Find<Control>(name));

    public void Press(PhysicalKey key, RawInputModifiers with = default)
    {
        Window.KeyPressQwerty(key, with);
        Window.KeyReleaseQwerty(key, with);
    }

    public void Type(string box, string text)
    {
        Click(box);
        Find<TextBox>(box).SelectAll();
        Window.KeyTextInput(text);
        Press(PhysicalKey.Enter);
        Draw();
    }

    /// <summary>Types at the start of a line of the editor.</summary>
    public void Edit(int line, string text)
    {
        Window.Editor.Text.TextArea.Focus();
        Window.Editor.GoTo(line);
        Window.KeyTextInput(text);
    }

    private static void Draw()
    {
        Dispatcher.UIThread.RunJobs();
        AvaloniaHeadlessPlatform.ForceRenderTimerTick();
    }
}
