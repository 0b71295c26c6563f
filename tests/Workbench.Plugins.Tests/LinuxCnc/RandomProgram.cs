namespace Workbench.Plugins.Tests.LinuxCnc;

/// <summary>
/// Writes a program from a seed. Each piece leaves the modes as it found them, so that pieces can follow each other in
/// any order.
/// </summary>
internal sealed class RandomProgram(int seed)
{
    private readonly Random random = new(seed);
    private readonly List<string> lines = [];
    private readonly List<int> subroutines = [];
    private int labels;

    public string Write()
    {
        Add("G21 G17 G90 F300 S500 M3", "#<_g>=2 #<v>=1 #1=3 #2=4 #40=5");
        Times(0, 2, () =>
        {
            var label = ++labels;
            Add($"o{label} sub", "#<v>=[#1+1]");
            Pieces(2);
            Add(
                $"o{++labels} if [{Expression(2)} GT 1]",
                $"o{label} return [{Expression(1)}]",
                $"o{labels} endif",
                "G0 X#2",
                $"o{label} endsub"
            );
            subroutines.Add(label);
        });
        Times(1, 3, () => Pieces(0));
        Add("M2");
        return string.Join('\n', lines) + "\n";
    }

    private void Pieces(int depth) => Times(1, 3, () =>
        {
            Action[] kinds =
            [
                Straight,
                Arc,
                Holes,
                Offset,
                Outline,
                Compute,
                Thread,
                () => Control(depth + 1),
                () => Control(depth + 1),
            ];
            kinds[random.Next(depth < 3 ? kinds.Length : kinds.Length - 2)]();
        });

    private void Straight() =>
        Add(
            Pick(
                $"{Pick("G0", "G1")} {Pick("G90", "G91")} {Words("XYZA")}\nG90",
                $"G20\nF{N(5, 20)} G1 X{N(-2, 2)} Z{N(-2, 2)}\nG21\nF{Pick(120, 450, 900)}",
                $"G1 @{N(5, 30)} ^{N(-360, 360)}\nG91 ^{N(-90, 90)} @{N(0, 3)}\nG90 ^{N(0, 360)}",
                $"M70\nG91 G7 F{Pick(120, 450, 900)}\nG1 {Words("XZ")}\nM72\nG1 {Words("XY")}",
                $"G4 P{N(0.1, 2)}"
            )
        );

    private void Arc()
    {
        var (plane, u, v, w) = Pick(("G17", 'X', 'Y', 'Z'), ("G18", 'Z', 'X', 'Y'), ("G19", 'Y', 'Z', 'X'));
        var center = new Point(Between(-20, 20), Between(-20, 20));
        var radius = Between(2, 20);
        var angle = Between(0, 360);
        Point from = center + Point.Polar(radius, angle),
            to = center + Point.Polar(radius, angle + Between(10, 350));
        string Centre(Point point) =>
            $"{(char)(u - 'X' + 'I')}{Numbers.Format(point.X)} {(char)(v - 'X' + 'I')}{Numbers.Format(point.Y)}";
        // A rotated system has no arcs in the upright planes.
        Add(
            plane == "G17" ? "" : "G10 L2 P0 R0",
            $"{plane} G0 {u}{Numbers.Format(from.X)} {v}{Numbers.Format(from.Y)}"
        );
        var by = Pick(Centre(center - from), $"G90.1 {Centre(center)}", $"R{Numbers.Format(Pick(1.1, -1.1) * radius)}");
        Add(
            $"{Pick("G2", "G3")} {u}{Numbers.Format(to.X)} {v}{Numbers.Format(to.Y)} {Pick("", $"{w}{N(-9, 9)}")} {by} "
                + $"{Pick("", "", "P2")}",
            "G17 G91.1"
        );
    }

    private void Holes()
    {
        var (plane, across, axis) = Pick(
            ("G17", "XY", 'Z'),
            ("G17", "XY", 'Z'),
            ("G18", "XZ", 'Y'),
            ("G19", "YZ", 'X')
        );
        var incremental = random.Next(3) == 0;
        Add($"{plane} G0 {axis}{N(-2, 12)}", incremental ? "G91" : "G90");
        Times(1, 2, () =>
        {
            // LinuxCNC swaps the axes of G84 in the upright planes.
            var cycle = Pick(
                "G81",
                "G82 P0.5",
                $"G83 Q{N(1, 4)}",
                $"G73 Q{N(1, 4)}",
                plane == "G17" ? "G84" : "G81",
                "G85",
                "G86 P1",
                "G89 P1",
                $"G87 I{N(-1, 1)} J{N(-1, 1)} K{N(-1, 1)}"
            );
            Add($"{Pick("G98", "G99")} {cycle} {Words(across)} {axis}{N(-9, -3)} R{N(-2, 6)} {Pick("", "", "L3")}");
            Times(0, 2, () =>
                Add(
                    $"{Pick("", "G98", "G99")} {Words(across)} {Pick("", $"R{N(-2, 6)}")} "
                        + $"{Pick("", $"{axis}{N(-9, -3)}")}"
                )
            );
        });
        Add("G80 G90 G17");
    }

    private void Offset() =>
        Add(
            Pick(
                Pick("G54", "G55", "G59.3"),
                $"G10 L2 P{Pick(0, 1, 2, 9)} {Words("XYZ")} {Pick("", $"R{N(-90, 90)}")}",
                $"G10 L20 P{Pick(0, 1, 2, 9)} {Words("XYZ")}",
                $"G92 {Words("XYZ")}",
                $"G52 {Words("XYZ")}",
                Pick("G92.1", "G92.2", "G92.3"),
                $"G53 G0 {Words("XYZ")}",
                $"{Pick("G28", "G30")} {Words("XYZ")}",
                Pick("G28", "G28.1", "G30.1"),
                $"T{Pick(1, 2)} M6 G43\nM3\nG0 Z{N(0, 9)}",
                $"{Pick("G49", "G43 H2", "G43.2 H1", $"G43.1 Z{N(0, 9)}")}\nG0 Z{N(0, 9)}"
            ),
            $"G1 {Words("XYZ")}"
        );

    private void Outline()
    {
        var corners = random.Next(3, 7);
        var way = Pick(1, -1);
        Point[] points =
        [
            .. Enumerable
                .Range(0, corners)
                .Select(i => Point.Polar(Between(25, 40), way * (360.0 * i / corners + Between(-10, 10)))),
        ];
        string To(Point point) => $"X{Numbers.Format(point.X)} Y{Numbers.Format(point.Y)}";
        Add($"G0 {To(points[0] + (points[0] - points[1]).Unit.Rotated(Between(-40, 40)) * 20)}");
        Add($"{Pick("G41 D1", "G42 D2", $"G41.1 D{N(0.5, 5)}", $"G42.1 D{N(0.5, 5)}")} G1 {To(points[0])}");
        foreach (var point in points.Skip(1))
            Add(
                $"{Pick("G1", "G1", $"G2 R{N(90, 200)}", $"G3 R{N(90, 200)}")} {To(point)} "
                    + $"{Pick("", "", $"Z{N(-3, 0)}")}"
            );
        Add("G40", $"G1 X{N(50, 60)} Y{N(-60, 60)}");
    }

    private void Compute() =>
        Add(
            $"{Pick("#1", "#40", "#<_g>", "#<v>")}=[{Expression(1)} MOD 17] G1 X[{Expression(2)} MOD 50] "
                + $"Y{Pick("#1", "-#<v>", "#[39+1]")}"
        );

    private void Thread() =>
        Add(
            "G10 L2 P0 R0",
            $"G18 {Pick("G7", "G8")} G0 X{N(10, 20)} Z{N(0, 5)}",
            Pick(
                $"G33 {Words("XZ")} K{N(0.5, 2)}",
                $"G76 P{N(0.5, 2)} Z{Pick("-", "")}{N(15, 20)} I{Pick("-", "")}{N(0.5, 2)} J{N(0.2, 0.5)} "
                    + $"K{N(0.6, 1.2)} R{N(1, 2)} Q{N(0, 30)} H{Pick(0, 2)} "
                    + Pick("", $"E{N(0.5, 2)} L{Pick(0, 1, 2, 3)}")
            ),
            "G17 G8 G80"
        );

    private void Control(int depth)
    {
        var o = $"o{++labels}";
        var counter = $"#<n{labels}>";
        void Body(params string[] before)
        {
            Add(before);
            Pieces(depth);
        }
        string Escape() =>
            Pick("", "", $"o{++labels} if [{counter} EQ 2]\n{o} {Pick("break", "continue")}\no{labels} endif");
        switch (random.Next(subroutines.Count > 0 ? 5 : 4))
        {
            case 0:
                Body($"{o} if [{Expression(2)} GT 2]");
                Times(0, 2, () => Body($"{o} elseif [{Expression(2)} LT 2]"));
                Times(0, 1, () => Body($"{o} else"));
                Add($"{o} endif");
                break;
            case 1:
                Body(
                    $"{counter}=0",
                    $"{o} while [{counter} LT {Pick(0, 1, 3)}]",
                    $"{counter}=[{counter}+1]",
                    Escape(),
                    Escape()
                );
                Add($"{o} endwhile");
                break;
            case 2:
                Body($"{counter}=0", $"{o} do", $"{counter}=[{counter}+1]", Escape(), Escape());
                Add($"{o} while [{counter} LT {Pick(0, 3)}]");
                break;
            case 3:
                Body($"{o} repeat [{Pick(0, 1, 2)}]");
                Add($"{o} endrepeat");
                break;
            default:
                Add(
                    $"o{Pick([.. subroutines])} call [{Expression(1)}] {Pick("", $"[{N(0, 9)}]")}",
                    "G0 Z[#<_value> MOD 9]"
                );
                break;
        }
    }

    private string Expression(int depth) =>
        depth == 0
            ? Pick(N(-9, 9), N(0, 3), "#1", "#2", "#40", "#<_g>", "#<v>", "#<_metric>", "#5220")
            : random.Next(4) switch
            {
                0 => $"{Pick("SIN", "COS", "ABS", "FIX", "FUP", "ROUND")}[{Expression(depth - 1)}]",
                1 => Pick(
                    $"ATAN[{Expression(depth - 1)}]/[{N(1, 3)}]",
                    $"SQRT[ABS[{Expression(depth - 1)}]]",
                    $"[{Expression(0)}**2/{N(1, 3)}]"
                ),
                _ => $"[{Expression(depth - 1)} {Pick("+", "-", "*", "GT", "LE", "EQ", "AND")} {Expression(depth - 1)} "
                    + $"{Pick("+", "-", "*", "OR", "XOR", "NE")} "
                    + $"{Expression(0)}]",
            };

    private string Words(string letters) =>
        string.Join(
            ' ',
            letters.Where(_ => random.Next(3) > 0).DefaultIfEmpty(letters[0]).Select(letter => letter + N(-30, 30))
        );

    private string N(double low, double high) => Numbers.Format(Between(low, high), 3);

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private void Times(int least, int most, Action action)
    {
        for (var left = random.Next(least, most + 1); left > 0; left--)
            action();
    }

    private void Add(params string[] more) => lines.AddRange(more);
}
