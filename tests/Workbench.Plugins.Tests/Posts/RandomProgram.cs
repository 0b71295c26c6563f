using Workbench.Iso;

namespace Workbench.Plugins.Tests.Posts;

/// <summary>
/// A program for LinuxCNC with awkward numbers, from specks to several turns, that uses nothing which a target must
/// refuse.
/// </summary>
internal sealed class RandomProgram(int seed, PostFormat target)
{
    private readonly Random random = new(seed);
    private readonly List<string> lines = ["G21 G90 T1 M6", "S9000 M3", "G43 H1 G0 X1 Y2 Z20", "G1 Z0 F300"];
    private Position at = new(1, 2, 0);

    public string Write()
    {
        Action[] kinds = [Line, Line, Arc, Arc, Arc, Dense, Holes, Other];
        for (var i = 0; i < 14; i++)
            kinds[random.Next(kinds.Length)]();
        return string.Join('\n', lines.Append("M2"));
    }

    private static string N(double value) => Numbers.Format(value, 7);

    private double Size() =>
        Math.Round(Math.Pow(10, random.NextDouble() * 5.3 - 3.8), random.Next(2) == 0 ? 7 : 4)
        * (2 * random.Next(2) - 1);

    /// <summary>The words of a move to a point, which becomes the present one.</summary>
    private string To(Position point)
    {
        at = point;
        return $"X{N(at.X)} Y{N(at.Y)} Z{N(at.Z)}";
    }

    private void Line()
    {
        var axis = (Axis)random.Next(3);
        var step = Size();
        var code = random.Next(3) == 0 ? "G0" : $"G1 F{random.Next(50, 2000)}";
        if (random.Next(2) == 0)
        {
            lines.Add($"{code} {To(at + new Position(Size(), Size(), Size()))}");
            return;
        }
        at[axis] += step;
        lines.Add($"G91 {code} {axis}{N(step)}\nG90");
    }

    private void Arc()
    {
        var plane = (Plane)Math.Max(0, random.Next(-2, 3));
        var radius = Math.Abs(Size()) + 0.005;
        var way = 2 * random.Next(2) - 1;
        var arm = Point.Polar(radius, random.NextDouble() * 360);
        var sweep = ((double[])[360, 180, 359.99, 0.02, 90, 1 + random.NextDouble() * 358])[
            Math.Min(5, random.Next(8))
        ];
        var stretch = sweep is > 1 and < 359 && random.Next(5) == 0 ? 1 + Math.Min(0.02 / radius, 0.1) : 1;
        var end = sweep == 360 ? at : at.With(plane, at.In(plane) - arm + arm.Rotated(way * sweep) * stretch);
        end[plane.Normal()] += random.Next(3) == 0 ? Size() : 0;
        var center =
            $"{ArcCodes.CenterWord(plane.First())}{N(-arm.X)} {ArcCodes.CenterWord(plane.Second())}{N(-arm.Y)}";
        lines.Add($"G{17 + (int)plane} G{(way < 0 ? 2 : 3)} {To(end)} {center} P{(random.Next(6) == 0 ? 3 : 1)}\nG17");
    }

    private void Dense()
    {
        var arm = Point.Polar(Math.Abs(Size()) + 0.5, random.Next(360));
        var step = random.NextDouble() * 6 - 3;
        var plane = (Plane)random.Next(3);
        var center = at.In(plane) - arm;
        for (var i = 1; i < 30; i++)
            lines.Add($"G1 {To(at.With(plane, center + arm.Rotated(step * i)))}");
    }

    private void Holes()
    {
        var top = Math.Round(at.Z + 10, random.Next(2) == 0 ? 1 : 5);
        lines.Add($"G0 Z{N(top)}");
        for (var i = 0; i < 2; i++)
        {
            var cycle = ((string[])["G81", "G83 Q1.5", "G73 Q2", "G85", "G82 P0.2", "G89 P0.1", "G86 P0"])[
                random.Next(target.Dwell is null ? 4 : 7)
            ];
            lines.Add(
                $"G{random.Next(98, 100)} {cycle} X{N(at.X + Size())} Y{N(at.Y + Size())} Z{N(top - 9)} "
                    + $"R{N(top - random.Next(0, 4))}\nX{N(at.X + 5)}"
            );
        }
        lines.Add($"G80\nG0 Z{N(top)}\nG0 {To(at with { Z = top })}");
    }

    private void Other() =>
        lines.Add(
            random.Next(target.Dwell is null ? 2 : 7) switch
            {
                0 => $"S{random.Next(1000, 20000)}",
                1 => "M5\nM3 (again)",
                2 => "M8",
                3 => "M9",
                4 => "G4 P0.25",
                5 => "M0",
                _ => $"T2 M6\nM3\nG0 X{N(at.X)} Y{N(at.Y)}\nG43 H2 Z{N(at.Z)}",
            }
        );
}
