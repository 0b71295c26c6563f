// A post of one's own: Grbl for a sender that wants short lines, comments after a semicolon and M30 at the end.
// Put this file in a plugin folder, or name it with --plugins; then post with --to router.
Post("router", basedOn: "grbl", "Grbl, with two decimals", format =>
    format with
    {
        Decimals = 2,
        Comment = text => $"; {text}",
        End = "M30",
    }
);
