using System.ComponentModel;

namespace Workbench.Desktop;

internal static class Watching
{
    /// <summary>Does something whenever one of some properties changes.</summary>
    public static void On(this INotifyPropertyChanged model, Action react, params string[] properties) =>
        model.PropertyChanged += (_, change) =>
        {
            if (properties.Contains(change.PropertyName))
                react();
        };

    /// <summary>Does it now too.</summary>
    public static void Show(this INotifyPropertyChanged model, Action react, params string[] properties)
    {
        model.On(react, properties);
        react();
    }
}
