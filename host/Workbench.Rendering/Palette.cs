using System.Numerics;

namespace Workbench.Rendering;

/// <summary>Colours, as 0xRRGGBB.</summary>
internal static class Palette
{
    public const uint Paper = 0xFFFFFF,
        Ink = 0x1F2933,
        Label = 0x616E7C,
        Grid = 0xE9EDF1,
        Rapid = 0xE8833A,
        Idle = 0xC3CBD4,
        Alert = 0xD7263D;

    /// <summary>The alpha that Skia needs above a colour.</summary>
    public const uint Opaque = 0xFF000000;

    private static readonly uint[] Tools =
    [
        0x124E9B,
        0x0B7A4B,
        0x8A2BA8,
        0xA8431F,
        0x087B8A,
        0xB0206B,
        0x6B6B00,
        0x3E4C59,
    ];

    private static readonly uint[] Surfaces = [0x8FB8E8, 0x8FD0AE, 0xE8B66B, 0xC9A4E0, 0xE8998A, 0x7FD0D8, 0xD8D47E];

    /// <summary>The colour of the stock's own skin, 0, or of what a tool has left.</summary>
    public static uint Surface(int tool) => tool == 0 ? 0xD5D8DC : Surfaces[(tool - 1) % Surfaces.Length];

    public static uint Of(Axis axis) =>
        axis switch
        {
            Axis.X => 0xD7263D,
            Axis.Y => 0x1B9E4B,
            _ => 0x2266DD,
        };

    /// <summary>The colour of the job's nth tool, paler with <paramref name="height"/> from 0 to 1.</summary>
    public static uint Tool(int index, float height = 0) => Mix(Tools[index % Tools.Length], 0xFFFFFF, 0.5f * height);

    /// <summary>Red, green and blue, each from 0 to 1.</summary>
    public static Vector3 Channels(uint color) => new Vector3(color >> 16, color >> 8 & 0xFF, color & 0xFF) / 255;

    public static uint Mix(uint from, uint to, float share)
    {
        var mixed = 0u;
        for (var shift = 0; shift < 24; shift += 8)
            mixed |= (uint)float.Lerp(from >> shift & 0xFF, to >> shift & 0xFF, Math.Clamp(share, 0, 1)) << shift;
        return mixed;
    }
}
