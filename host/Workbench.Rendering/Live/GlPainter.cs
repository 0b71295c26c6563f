using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using OpenTK.Graphics.ES30;

namespace Workbench.Rendering;

/// <summary>
/// Draws layers with OpenGL, in a context that the window has made current. Each layer goes to the card once.
/// </summary>
internal sealed class GlPainter
{
    private const string VertexShader = """
        layout(location = 0) in vec3 at;
        layout(location = 1) in vec4 color;
        uniform mat4 view;
        out vec3 shade;
        void main() { shade = color.bgr; gl_Position = view * vec4(at, 1.0); }
        """;

    private const string FragmentShader =
        "precision mediump float; in vec3 shade; out vec4 color; void main() { color = vec4(shade, 1.0); }";
    private readonly Dictionary<Layer, int> buffers = [];
    private readonly int program,
        vertices;

    /// <param name="find">Gives the address of a GL function.</param>
    public GlPainter(Func<string, nint> find, bool isEmbedded)
    {
        Bind(find);
        program = GL.CreateProgram();
        var version = isEmbedded ? "#version 300 es\n" : "#version 330 core\n";
        Attach(ShaderType.VertexShader, version + VertexShader);
        Attach(ShaderType.FragmentShader, version + FragmentShader);
        GL.LinkProgram(program);
        GL.GetProgram(program, GetProgramParameterName.LinkStatus, out var linked);
        vertices =
            linked != 0 ? GL.GenVertexArray() : throw new NotSupportedException("OpenGL 3.3 or ES 3.0 is needed.");
    }

    /// <param name="size">In the camera's pixels.</param>
    /// <param name="density">Screen pixels to each of those.</param>
    public void Paint(
        IReadOnlyList<Layer> layers,
        Camera camera,
        Vector2 size,
        float density,
        uint background,
        bool isMoving
    )
    {
        DropBuffersBut(layers);
        GL.Viewport(0, 0, (int)(size.X * density), (int)(size.Y * density));
        var clear = Palette.Channels(background);
        GL.ClearColor(clear.X, clear.Y, clear.Z, 1);
        GL.Clear(ClearBufferMask.ColorBufferBit | ClearBufferMask.DepthBufferBit);
        GL.UseProgram(program);
        GL.BindVertexArray(vertices);
        var view = ViewMatrix(camera, size);
        GL.UniformMatrix4(GL.GetUniformLocation(program, "view"), false, ref view);
        // A path lies on the surface that it cut, so the surface is pushed back a little.
        GL.Enable(EnableCap.PolygonOffsetFill);
        GL.PolygonOffset(1, 2);
        foreach (var layer in Layer.InOrder(layers, isMoving))
            Draw(layer, density);
    }

    // OpenTK's own loading probes for a windowing system that is not ours, so its table of entry points is filled from
    // the window's context.
    private static void Bind(Func<string, nint> find)
    {
        RuntimeHelpers.RunClassConstructor(typeof(GL).TypeHandle);
        static T Field<T>(string name) =>
            (T)typeof(GL).GetField(name, BindingFlags.Static | BindingFlags.NonPublic)!.GetValue(null)!;
        var entries = Field<nint[]>("EntryPoints");
        var names = Field<byte[]>("EntryPointNames");
        var offsets = Field<int[]>("EntryPointNameOffsets");
        for (var i = 0; i < entries.Length; i++)
            entries[i] = find(
                Encoding.ASCII.GetString(names, offsets[i], Array.IndexOf(names, (byte)0, offsets[i]) - offsets[i])
            );
    }

    private static OpenTK.Matrix4 ViewMatrix(Camera camera, Vector2 size)
    {
        var depth = Math.Max(3000, 4 * size.X / camera.Scale);
        var x = camera.Right * (2 * camera.Scale / size.X);
        var y = camera.Up * (2 * camera.Scale / size.Y);
        var z = -camera.TowardsEye / depth;
        return new(
            x.X,
            y.X,
            z.X,
            0,
            x.Y,
            y.Y,
            z.Y,
            0,
            x.Z,
            y.Z,
            z.Z,
            0,
            -Vector3.Dot(x, camera.Target),
            -Vector3.Dot(y, camera.Target),
            -Vector3.Dot(z, camera.Target),
            1
        );
    }

    private void Attach(ShaderType kind, string source)
    {
        var shader = GL.CreateShader(kind);
        GL.ShaderSource(shader, source);
        GL.CompileShader(shader);
        GL.AttachShader(program, shader);
    }

    private void DropBuffersBut(IReadOnlyList<Layer> shown)
    {
        foreach (var (layer, buffer) in buffers.ToList())
        {
            if (shown.Any(kept => kept == layer || kept.Thinned == layer))
                continue;
            buffers.Remove(layer);
            GL.DeleteBuffer(buffer);
        }
    }

    private void Draw(Layer layer, float density)
    {
        var stride = Unsafe.SizeOf<Dot>();
        var isNew = !buffers.ContainsKey(layer);
        if (isNew)
            buffers[layer] = GL.GenBuffer();
        GL.BindBuffer(BufferTarget.ArrayBuffer, buffers[layer]);
        if (isNew)
            GL.BufferData(
                BufferTarget.ArrayBuffer,
                stride * layer.Dots.Length,
                ref MemoryMarshal.GetReference(layer.Dots),
                BufferUsageHint.StaticDraw
            );
        GL.VertexAttribPointer(0, 3, VertexAttribPointerType.Float, false, stride, 0);
        GL.VertexAttribPointer(1, 4, VertexAttribPointerType.UnsignedByte, true, stride, 3 * sizeof(float));
        GL.EnableVertexAttribArray(0);
        GL.EnableVertexAttribArray(1);
        if (layer.IsOnTop)
            GL.Disable(EnableCap.DepthTest);
        else
            GL.Enable(EnableCap.DepthTest);
        GL.LineWidth(layer.Width * density);
        GL.DrawArrays(layer.IsSolid ? PrimitiveType.Triangles : PrimitiveType.Lines, 0, layer.Dots.Length);
    }
}
