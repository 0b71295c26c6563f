namespace Workbench.Host.Tests.Plugins;

public sealed class StrangerTests
{
    [Test]
    public void A_compiled_plugin_is_named_though_the_throw_is_in_a_library()
    {
        using var scratch = new Scratch();
        var plugin = Built.Plugin(scratch, "air", "M120", "int.Parse(\"air\")");
        Assert.That(
            Cli.Pipe("M120", "moves", "-", "--dialect", "grbl", "--plugins", plugin).Error,
            Does.Contain("error PLG010: Main failed")
        );
    }

    [TestCase("mcode", "grbl")]
    [TestCase("dialect", "fanuc-mill")]
    [TestCase("post", "rs274ngc")]
    [TestCase("cycle", "peck-drill")]
    public void A_new_plugin_cannot_take_a_bundled_name(string kind, string name)
    {
        using var scratch = new Scratch();
        Assert.That(
            Cli.Run("plugins", "new", kind, name, "-o", scratch["new"]).Error,
            Does.Contain($"such as my-{name}")
        );
    }

    [Test]
    public void A_template_compiles_and_loads_under_the_name_of_an_SDK_type(
        [Values("dialect", "cycle", "mcode", "post", "driver")] string kind,
        [Values("code", "cycle")] string name
    )
    {
        using var scratch = new Scratch();
        Cli.Run("plugins", "new", kind, name, "-o", scratch.Folder);
        var source = Directory.GetFiles(scratch["src"], "*.cs").Single();
        const string Usings =
            "using System; using System.Collections.Generic; using Workbench.Sdk; using Workbench.Engine; "
            + "using Workbench.Iso;\n";
        Built.Assembly(scratch, "src", Path.GetFileNameWithoutExtension(source), Usings + File.ReadAllText(source));
        var run = Cli.Run("plugins", "--plugins", scratch["src"]);
        Assert.That((run.Error, run.Out.Contains($"\n{name} ")), Is.EqualTo(("", true)), run.ToString());
    }
}
