namespace Workbench.Cam.Tests;

public sealed class ShortOrderTests
{
    // With this many points no crossings are undone, so the order is the nearest-first one itself.
    [TestCase(1)]
    [TestCase(2)]
    public void A_long_list_is_visited_nearest_first_as_comparing_all_would_have_it(int seed)
    {
        var random = new Random(seed);
        var left = Enumerable
            .Range(0, 7500)
            .Select(_ => new Point(random.NextDouble() * 900, random.NextDouble() * 30 * seed))
            .ToList();
        var at = new Point(-5, 40);
        var order = Pattern.ShortOrder(left, at);

        Assert.That(order, Has.Count.EqualTo(left.Count));
        foreach (var point in order)
        {
            var nearest = left.MinBy(at.DistanceTo);
            Assert.That(point, Is.EqualTo(nearest));
            left.Remove(nearest);
            at = nearest;
        }
    }
}
