using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Workbench.Host.Tests.Scripting;
using Workbench.Iso;

namespace Workbench.Host.Tests.Plugins;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class ReloadTests : IDisposable
{
    private readonly LiveBench live = new();

    public void Dispose() => live.Dispose();

    [Test]
    public void The_next_line_uses_a_saved_plugin_and_the_old_one_is_collected([Values] bool compiled)
    {
        Save(compiled, x: 1);
        Assert.That(live.Enter("G18 G1 F100", "M100", "Position.X"), Does.EndWith("\n1"));
        var old = LoadContextOfPlugin();
        Save(compiled, x: 22);
        Assert.That(
            live.Enter("M100", "Y5", "$\"{Position} {Modes.Contains(\"G18\")} {Moves[^1].Kind}\""),
            Does.Contain("reloaded mine").And.EndWith("\nX22 Y5 Z0 True Line")
        );
        for (var i = 0; i < 50 && old.IsAlive; i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.That(old.IsAlive, Is.False);
    }

    [Test]
    public void A_broken_build_leaves_the_old_plugin_running([Values] bool compiled)
    {
        Save(compiled, x: 1);
        live.Enter("M100", "G0 X9");
        live.Folder.Write(compiled ? "mine/Main.dll" : "mine.csx", "half a file");
        Assert.That(live.Enter("M100", "Position.X"), Does.Contain("keeps running as it was").And.EndWith("\n1"));
    }

    [Test]
    public void A_saved_clash_leaves_the_old_plugin_running()
    {
        Save(compiled: false, x: 1);
        live.Enter("G0 X9");
        live.Folder.Write("mine.csx", "In(\"grbl\").Add(\"M3\", \"\", (_, _) => { });");
        Assert.That(live.Enter("M100", "Position.X"), Does.Contain("both claim M3").And.EndWith("\n1"));
    }

    private void Save(bool compiled, int x)
    {
        if (compiled)
            Built.Plugin(live.Folder, "mine", "M100", $"{x}");
        else
            live.Folder.Write(
                "mine.csx",
                $"In(\"grbl\").Add(\"M100\", \"\", (_, machine) => machine.Rapid(new(x: {x})));"
            );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference LoadContextOfPlugin()
    {
        var extension = live.Plugins.Find<DialectExtension>("grbl").Single(found => found.Name.Contains("mine"));
        return new(
            AssemblyLoadContext.All.SingleOrDefault(context => context.Name == live.Folder["mine.csx"])
                ?? AssemblyLoadContext.GetLoadContext(extension.Extend.Method.Module.Assembly)
        );
    }
}
