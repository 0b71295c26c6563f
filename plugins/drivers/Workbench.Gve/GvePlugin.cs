namespace Workbench.Gve;

/// <summary>
/// GVE units are driven by the Armote program, over a protocol that is not public. So this driver hands the job to
/// Armote.
/// </summary>
public sealed class GvePlugin : IPlugin, IDriver
{
    public string Id => "gve";

    public IEnumerable<IFeature> Features => [this];

    public Connection Connect(DriverContext context)
    {
        var options = context.Options;
        var profile = context.Profile;
        var version = options
            .Read("armote", "armote", "The Armote version: armote or armote-early.")
            ?.Choice("armote", "armote-early");
        var axes = options.Read("axes", "3, or 4 if the profile has A", "The unit's axes.")?.Whole(3, 4);
        var unit = new Unit(
            Armote: version ?? (profile.Dialect == "armote-early" ? "armote-early" : "armote"),
            Axes: axes ?? (profile.Described.Has(Axis.A) ? 4 : 3),
            HasBoard: options.Flag("gve67", false, "A GVE67 board is fitted."),
            Speed: options.Read(
                "speed",
                "1",
                "For a dry run: how many times faster than real time; 0 for as fast as it can."
            )
        );
        if (context.Run.DryRun || Directory.Exists(context.Port))
            return new HandOff(context, unit);
        throw new UsageException(
            "DRV004",
            context.Port is null
                ? "give --port with the folder that Armote loads programs from."
                : $"the folder '{context.Port}' does not exist."
        );
    }
}

internal sealed record Unit(string Armote, int Axes, bool HasBoard, Setting? Speed);
