namespace Workbench.Stock;

public static class Stl
{
    private const int HeaderBytes = 80;

    /// <summary>Writes the stock as it now is, as a closed binary STL in mm from the work zero.</summary>
    public static void Save(string file, Simulation simulation) => AtomicFile.Write(file, stream =>
        {
            var writer = new BinaryWriter(new BufferedStream(stream, 1 << 16));
            var count = 0u;
            writer.Write(System.Text.Encoding.ASCII.GetBytes("Workbench, in mm".PadRight(HeaderBytes + sizeof(uint))));
            simulation.Mesh(
                (a, b, c, _) =>
                {
                    var normal = Vector3.Cross(b - a, c - a);
                    foreach (
                        var vector in (ReadOnlySpan<Vector3>)
                            [normal == default ? normal : Vector3.Normalize(normal), a, b, c]
                    )
                        for (var axis = 0; axis < 3; axis++)
                            writer.Write(vector[axis]);
                    writer.Write((ushort)0);
                    count++;
                },
                across: 800
            );
            writer.Seek(HeaderBytes, SeekOrigin.Begin);
            writer.Write(count);
            writer.Flush();
        });
}
