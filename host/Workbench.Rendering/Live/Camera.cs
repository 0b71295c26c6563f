using System.Numerics;

namespace Workbench.Rendering;

/// <summary>
/// A view with no perspective, which can be turned, moved and zoomed. It never changes: each of those makes a new one.
/// </summary>
/// <param name="Pole">What stays upright as it orbits.</param>
/// <param name="Scale">Pixels to the millimetre.</param>
internal sealed record Camera(Vector3 Target, Vector3 Right, Vector3 Up, Vector3 Pole, float Scale)
{
    // In pixels to the mm: at this a kilometre still fits the window.
    private const float LeastZoom = 1e-3f;

    // Keeps a view of a huge or empty scene from collapsing to a point.
    private const float LeastFittedScale = 1e-4f;

    internal Vector3 TowardsEye => Vector3.Cross(Right, Up);

    public static Camera Looking(View view)
    {
        var (right, up) = Projection.AxesOf(view);
        return new(default, right, up, view == View.Lathe ? Vector3.UnitX : Vector3.UnitZ, 1);
    }

    public Camera Fitted(Vector3 min, Vector3 max, Vector2 size)
    {
        var seen = Vector2.Max(Projection.Outline(max - min, Right, Up), new(min == max ? 100 : 0.1f));
        return this with
        {
            Target = (min + max) / 2,
            Scale = 0.84f * Math.Max(LeastFittedScale, Math.Min(size.X / seen.X, size.Y / seen.Y)),
        };
    }

    public Camera Orbited(Vector2 pixels)
    {
        const float PixelsToARadian = 150;
        var turn =
            Quaternion.CreateFromAxisAngle(Pole, -pixels.X / PixelsToARadian)
            * Quaternion.CreateFromAxisAngle(Right, -pixels.Y / PixelsToARadian);
        return this with
        {
            Right = Vector3.Normalize(Vector3.Transform(Right, turn)),
            Up = Vector3.Normalize(Vector3.Transform(Up, turn)),
        };
    }

    public Camera Panned(Vector2 pixels) => this with { Target = Target - (Right * pixels.X - Up * pixels.Y) / Scale };

    /// <param name="about">The pixel that stays put, from the view's middle.</param>
    public Camera Zoomed(float factor, Vector2 about) =>
        (Panned(-about) with { Scale = Math.Clamp(Scale * factor, LeastZoom, 1e5f) }).Panned(about);

    /// <summary>In pixels from the view's middle.</summary>
    public Vector2 Project(Vector3 point) =>
        new Vector2(Vector3.Dot(point - Target, Right), -Vector3.Dot(point - Target, Up)) * Scale;
}
