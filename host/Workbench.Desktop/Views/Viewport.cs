using System.Numerics;
using System.Runtime.InteropServices;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Media;
using Avalonia.Media.Imaging;
using Avalonia.OpenGL;
using Avalonia.OpenGL.Controls;
using Avalonia.Platform;
using Avalonia.Threading;

namespace Workbench.Desktop;

/// <summary>
/// One 3D view. The left button orbits and picks, the others pan, and the wheel zooms to the pointer.
/// </summary>
internal sealed class Viewport : Panel
{
    private readonly Viewer viewer;
    private readonly bool isSecond;
    private readonly GlSurface surface;
    private readonly Image fallback = new() { Stretch = Avalonia.Media.Stretch.Fill, IsHitTestVisible = false };
    private readonly TextBlock note = Ui.Label("");
    private readonly DispatcherTimer resting;
    private Vector2 pressed,
        last;
    private bool usesSkia,
        isPainting,
        isStale;

    public Viewport(Viewer viewer, bool isSecond, Action<int> picked)
    {
        this.viewer = viewer;
        this.isSecond = isSecond;
        Background = Brushes.Transparent;
        ClipToBounds = true;
        note.Name = "Fallback";
        note.Margin = new(8);
        note.VerticalAlignment = VerticalAlignment.Bottom;
        surface = new(this) { IsHitTestVisible = false };
        Children.AddRange([surface, fallback, note]);
        viewer.On(Repaint, nameof(Viewer.Camera), nameof(Viewer.Drawn), nameof(Viewer.IsMoving));
        resting = Ui.Every(milliseconds: 250, Rest);
        SizeChanged += (_, change) => Resize(isFirstSize: change.PreviousSize.Width == 0);
        PointerPressed += (_, press) => pressed = last = Place(press);
        PointerMoved += (_, move) => Drag(move);
        PointerWheelChanged += (_, wheel) =>
            Move(viewer.Camera.Zoomed(MathF.Pow(1.2f, (float)wheel.Delta.Y), Place(wheel)));
        PointerReleased += async (_, release) =>
        {
            if (Vector2.Distance(Place(release), pressed) < 3 && await viewer.Pick(pressed, isSecond) is { } line)
                picked(line);
        };
    }

    private Vector2 Size => new((float)Math.Max(Bounds.Width, 1), (float)Math.Max(Bounds.Height, 1));

    private IReadOnlyList<Layer> Layers => isSecond ? viewer.Drawn.Second : viewer.Drawn.First;

    private Vector2 Place(PointerEventArgs pointer) =>
        new Vector2((float)pointer.GetPosition(this).X, (float)pointer.GetPosition(this).Y) - Size / 2;

    private void Resize(bool isFirstSize)
    {
        if (!isSecond)
            viewer.Size = Size;
        // With no OpenGL at all, the surface never says that it has failed.
        if (isFirstSize)
            DispatcherTimer.RunOnce(() => FallBack(surface.Painter is null), TimeSpan.FromSeconds(2));
        else if (!isSecond)
            viewer.Fit();
        Repaint();
    }

    private void Drag(PointerEventArgs move)
    {
        var buttons = move.GetCurrentPoint(this).Properties;
        var step = Place(move) - last;
        last += step;
        if (
            buttons.IsRightButtonPressed
            || buttons.IsMiddleButtonPressed
            || (buttons.IsLeftButtonPressed && move.KeyModifiers == KeyModifiers.Shift)
        )
            Move(viewer.Camera.Panned(step));
        else if (buttons.IsLeftButtonPressed)
            Move(viewer.Camera.Orbited(step));
    }

    private void Move(Camera camera)
    {
        resting.Stop();
        viewer.IsMoving = true;
        viewer.Camera = camera;
        resting.Start();
    }

    private void Rest()
    {
        resting.Stop();
        viewer.IsMoving = false;
    }

    private void FallBack(bool needed)
    {
        usesSkia = Environment.GetEnvironmentVariable("WORKBENCH_VIEW") switch
        {
            "opengl" => false,
            "skia" => true,
            _ => needed,
        };
        fallback.IsVisible = usesSkia;
        note.Text = usesSkia ? "The processor draws this view, with no OpenGL." : "";
        Repaint();
    }

    private async void Repaint()
    {
        surface.RequestNextFrameRendering();
        isStale = true;
        if (isPainting || !usesSkia || !IsEffectivelyVisible)
            return;
        isPainting = true;
        try
        {
            while (isStale)
            {
                isStale = false;
                await PaintWithSkia();
            }
        }
        finally
        {
            isPainting = false;
        }
    }

    private async Task PaintWithSkia()
    {
        var layers = Layers;
        var camera = viewer.Camera;
        var background = viewer.Background;
        var isMoving = viewer.IsMoving;
        var size = new PixelSize((int)Size.X, (int)Size.Y);
        var pixels = await Task.Run(() =>
            SkiaPainter.Paint(layers, camera, size.Width, size.Height, background, isMoving)
        );
        var bitmap = new WriteableBitmap(size, new(96, 96), PixelFormat.Bgra8888, AlphaFormat.Premul);
        using (var frame = bitmap.Lock())
            Marshal.Copy(pixels, 0, frame.Address, pixels.Length);
        var old = fallback.Source as IDisposable;
        fallback.Source = bitmap;
        old?.Dispose();
    }

    private sealed class GlSurface(Viewport view) : OpenGlControlBase
    {
        public GlPainter? Painter { get; private set; }

        protected override void OnOpenGlInit(GlInterface gl)
        {
            try
            {
                Painter = new(gl.GetProcAddress, GlVersion.Type == GlProfileType.OpenGLES);
            }
            catch (NotSupportedException)
            {
                Painter = null;
            }

            Dispatcher.UIThread.Post(() => view.FallBack(Painter is null));
        }

        protected override void OnOpenGlRender(GlInterface gl, int fb)
        {
            var viewer = view.viewer;
            var density = (float)(TopLevel.GetTopLevel(this)?.RenderScaling ?? 1);
            Painter?.Paint(view.Layers, viewer.Camera, view.Size, density, viewer.Background, viewer.IsMoving);
        }
    }
}
