namespace Workbench.Host.Tests.Scripting;

/// <summary>Tables of parts, as spreadsheets save them.</summary>
public sealed class TableTests
{
    [TestCase("Holes,SIZE\n4,60.5\n")]
    [TestCase("Plates for June,,\n,,\nholes,size,Notes\n4,60.5,\"thin, blue\"\n")]
    [TestCase("Platten; Juni\r\nHoles;Size (mm);Bemerkung\r\n4;60,5;dünn, blau\r\n")]
    [TestCase("sep=;\nholes;size;\n4;60,5;see the drawing\n")]
    [TestCase("holes\tsize\n4\t60,5\n")]
    [TestCase("holes,size\n4,\"60,5\"\n")]
    public void It_gives_the_same_part(string table)
    {
        var run = Run(table);
        Assert.That((run.Status, run.Out.Split('\n')[0]), Is.EqualTo((0, "4 60.5")), run.Error);
    }

    [TestCase("holes,sise\n4,60\n", "Did you mean 'size'?")]
    [TestCase("holes,size (in)\n4,2.5\n", "no parameter 'size (in)'")]
    [TestCase("colour,weight\nred,2\n", "no parameter 'colour'")]
    [TestCase("holes,size\n4,\"1,500\"\n", "decimals or thousands")]
    [TestCase("holes,Holes\n4,5\n", "stands twice")]
    public void What_could_be_misread_is_refused(string table, string said)
    {
        var run = Run(table);
        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain(said));
    }

    private static Cli Run(string table)
    {
        using var scratch = new Scratch();
        const string Script =
            """Console.WriteLine($"{Param("holes", 6)} {Numbers.Format(Param("size", 80.0, unit: "mm"))}");""";
        return Cli.Run("run", scratch.Write("part.csx", Script), "--table", scratch.Write("parts.csv", table));
    }
}
