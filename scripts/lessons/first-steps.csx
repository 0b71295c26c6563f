// A dialect for a first lesson: Grbl, but the spindle must run before anything is cut.
Dialect("first-steps", basedOn: "grbl", "Grbl for beginners: it refuses a cut with the spindle off", dialect =>
{
    foreach (var cut in new[] { "G1", "G2", "G3" })
        dialect.Codes.Replace(cut, row => row.Before(
                (block, machine) =>
                {
                    if (block.HasAxisWords && machine.Setup.Spindle is not { Turn: not Turn.Off, Rpm: > 0 })
                        throw block.Refuse(
                            "LES001",
                            "the cutter is not turning, and would break. Start it first, as in S8000 M3."
                        );
                }
            ));
});
