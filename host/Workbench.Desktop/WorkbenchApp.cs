using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.ApplicationLifetimes;
using Avalonia.Markup.Xaml.Styling;
using Avalonia.Styling;
using Avalonia.Themes.Fluent;
using Avalonia.Threading;

namespace Workbench.Desktop;

public sealed class WorkbenchApp : Application
{
    private Launch? launch;

    /// <summary>Shows the window until it is closed.</summary>
    public static int Run(Launch launch)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
            throw new UsageException(
                "USE006",
                "there is no display to open a window on. Use render or simulate for a picture."
            );
        // Software OpenGL draws a long path far faster than the fallback does, so no renderer is ruled out.
        return AppBuilder
            .Configure(() => new WorkbenchApp { launch = launch })
            .UsePlatformDetect()
            .WithInterFont()
            .With(new X11PlatformOptions { GlxRendererBlacklist = [] })
            .StartWithClassicDesktopLifetime([]);
    }

    public override void Initialize()
    {
        Styles.Add(new FluentTheme { DensityStyle = DensityStyle.Compact });
        Styles.Add(
            new StyleInclude((Uri?)null) { Source = new("avares://AvaloniaEdit/Themes/Fluent/AvaloniaEdit.xaml") }
        );
        Styles.Add(
            new Style(all => all.OfType<TabItem>())
            {
                Setters =
                {
                    new Setter(TabItem.FontSizeProperty, 13.0),
                    new Setter(TabItem.MinHeightProperty, 30.0),
                    new Setter(TabItem.PaddingProperty, new Thickness(10, 0)),
                },
            }
        );
        Resources["ControlContentThemeFontSize"] = Ui.TextSize;
        Resources.ThemeDictionaries[ThemeVariant.Light] = Ui.Colors(isDark: false);
        Resources.ThemeDictionaries[ThemeVariant.Dark] = Ui.Colors(isDark: true);
    }

    public override void OnFrameworkInitializationCompleted()
    {
        if (ApplicationLifetime is IClassicDesktopStyleApplicationLifetime desktop)
        {
            var workspace = new Workspace(launch!);
            // A fault in one action must not take the window, and a running machine's stop button, with it.
            Dispatcher.UIThread.UnhandledException += (_, fault) =>
            {
                workspace.Complain(
                    fault.Exception is OperationCanceledException ? "Stopped." : fault.Exception.Message
                );
                fault.Handled = true;
            };
            desktop.MainWindow = new MainWindow(workspace);
        }

        base.OnFrameworkInitializationCompleted();
    }
}
