namespace Workbench.Hosting;

internal static class Duration
{
    /// <summary>As in <c>14.2 s</c>, <c>3 min 05 s</c> and <c>2 h 07 min 30 s</c>.</summary>
    public static string Format(double seconds)
    {
        var whole = Math.Round(seconds);
        if (seconds < 59.95)
            return $"{Numbers.Format(seconds, 1)} s";
        if (whole < 3600)
            return FormattableString.Invariant($"{Math.Floor(whole / 60):0} min {whole % 60:00} s");
        return FormattableString.Invariant(
            $"{Math.Floor(whole / 3600):0} h {Math.Floor(whole % 3600 / 60):00} min {whole % 60:00} s"
        );
    }
}
