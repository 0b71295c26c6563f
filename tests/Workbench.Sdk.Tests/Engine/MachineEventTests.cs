using System.Reflection;

namespace Workbench.Sdk.Tests.Engine;

/// <summary>Events are copied and cleared field by field, so a new field could be forgotten.</summary>
public sealed class MachineEventTests
{
    private static readonly FieldInfo[] Fields = typeof(MachineEvent).GetFields(
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic
    );

    private static readonly MachineEvent Full = new()
    {
        From = new(1, 2, 3),
        To = new(4, 5, 6),
        Kind = EventKind.Arc,
        Line = 7,
        BlockLine = 8,
        TextBytes = 9,
        StartsBlock = true,
        MoveNumber = 15,
        Setup = new() { Coordinates = new() },
        Named = Axes.Xyz,
        Relative = Axes.X,
        Implied = Axes.Y,
        Reference = (Reference)1,
        Plane = Plane.ZX,
        Center = new(10, 11),
        Sweep = 12,
        Feed = 13,
        Value = 14,
        Flag = true,
        Detail = "old",
    };

    [Test]
    public void The_sample_sets_every_field() =>
        Assert.That(
            Fields.Where(field => Equals(field.GetValue(Full), field.GetValue(default(MachineEvent)))),
            Is.Empty
        );

    [Test]
    public void A_copy_has_every_field()
    {
        MachineEvent copy = default;
        Full.CopyTo(ref copy);
        Assert.That(Values(copy), Is.EqualTo(Values(Full)));
    }

    [Test]
    public void A_renewed_event_keeps_nothing_of_the_old_one()
    {
        var e = Full;
        var at = new Position(20, 21, 22);
        var setup = Full.Setup with { };
        e.Renew(EventKind.Dwell, at, setup, null);
        Assert.That(
            Values(e),
            Is.EqualTo(
                Values(
                    new()
                    {
                        Kind = EventKind.Dwell,
                        From = at,
                        To = at,
                        Setup = setup,
                    }
                )
            )
        );
        Assert.That(e.Setup, Is.SameAs(setup));
    }

    private static (string, object?)[] Values(MachineEvent e) =>
        [.. Fields.Select(field => (field.Name, field.GetValue(e)))];
}
