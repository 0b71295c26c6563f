namespace Workbench.Iso;

/// <summary>Holds a program to the G and M codes that its profile's lesson has taught.</summary>
internal static class Lesson
{
    public static void Apply(DialectBuilder dialect, string id)
    {
        if (dialect.Profile.LessonCodes.IsEmpty)
            return;
        var taught = dialect
            .Profile.LessonCodes.Select(name =>
                dialect.Codes.Has(name)
                    ? dialect.Codes[name].Name
                    : throw new UsageException(
                        "SET002",
                        $"lesson.codes has {name}, which the dialect {id} lacks. Take it out, or pick another dialect."
                    )
            )
            .ToList();
        dialect.BeforeBlock = Check + dialect.BeforeBlock;

        void Check(Block block, Machine machine)
        {
            // What a plugin's own code runs inside a block is not the pupil's.
            if (block.Flow.Here.Text.IsInline && block.IsNested)
                return;
            if (
                block.Codes.FirstOrDefault(code =>
                    code.Name is ['G' or 'M', >= '0' and <= '9', ..] && !taught.Contains(code.Name)
                )
                is not { } early
            )
                return;
            var message = $"{early.Name} is not part of this lesson. Use only {string.Join(", ", taught)}.";
            throw new RefusalException("COD010", message) { Offset = block.Steps.OffsetOf(early) };
        }
    }
}
