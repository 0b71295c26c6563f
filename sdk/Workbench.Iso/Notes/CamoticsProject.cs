using System.Text.Json;

namespace Workbench.Iso;

/// <summary>Reads the tools, the stock and the programs of a CAMotics project, which is JSON.</summary>
internal static class CamoticsProject
{
    public static ToolFile Read(string path)
    {
        var name = Path.GetFileName(path);
        try
        {
            using var document = JsonDocument.Parse(TextEncoding.ReadAllText(path));
            var project = document.RootElement;
            var tools = project.TryGetProperty("tools", out var table)
                ? table.EnumerateObject().Select(row => ToolOf(row) with { Source = name }).ToList()
                : [];
            var programs = project.TryGetProperty("files", out var files)
                ? files.EnumerateArray().Select(file => file.GetString() ?? "").ToList()
                : [];
            return new(name, tools) { Stock = StockOf(project), Programs = programs };
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidOperationException
                        or KeyNotFoundException
                        or FormatException
                        or OverflowException
                        or IndexOutOfRangeException
                        or RefusalException
            )
        {
            var line = (int)((error as JsonException)?.LineNumber ?? 0) + 1;
            throw new UsageException(
                "SET006",
                "this is no CAMotics project in JSON, or a tool or the workpiece in it is incomplete. "
                    + "Save it again with CAMotics 1.2 or later.",
                new(path, line)
            );
        }
    }

    private static NotedTool ToolOf(JsonProperty row)
    {
        string? Text(string key) => row.Value.TryGetProperty(key, out var value) ? value.GetString() : null;
        var diameter = row.Value.GetProperty("diameter").GetDouble();
        var length = row.Value.GetProperty("length").GetDouble();
        if (!(diameter is > 0 and < 1e4 && length > 0))
            throw new FormatException();

        // A cone is given by its width at its length. A snub nose is a cone with a flat tip, and is taken for a pointed
        // one.
        var tool = new Tool { Name = Text("description") is { Length: > 0 } name ? name : null, Diameter = diameter };
        tool = Text("shape") switch
        {
            "ballnose" or "spheroid" => tool with { Shape = ToolShape.Ball },
            "conical" or "snubnose" => tool with
            {
                Shape = ToolShape.Vee,
                Angle = Math.Clamp(360 * double.AtanPi(diameter / 2 / length), 1, 179),
            },
            _ => tool,
        };
        return new(
            int.Parse(row.Name, System.Globalization.CultureInfo.InvariantCulture),
            tool,
            Inches: Text("units") == "imperial"
        );
    }

    // An automatic workpiece is only CAMotics' own guess from the cuts. Its bounds are in mm, whatever the project's
    // units.
    private static Solid? StockOf(JsonElement project)
    {
        if (
            !project.TryGetProperty("workpiece", out var workpiece)
            || !workpiece.TryGetProperty("bounds", out var bounds)
            || (workpiece.TryGetProperty("automatic", out var automatic) && automatic.GetBoolean())
        )
            return null;
        double At(string corner, int axis) => bounds.GetProperty(corner)[axis].GetDouble();
        return Solid.Box(At("min", 0), At("min", 1), At("min", 2), At("max", 0), At("max", 1), At("max", 2));
    }
}
