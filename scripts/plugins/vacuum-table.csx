// A vacuum table on M90 and M91. Put this file in a plugin folder, or name it with --plugins.
In("grbl", "rs274ngc")
    .Add(
        "M90",
        "Switches the vacuum on, and waits until it holds.",
        (block, machine) =>
        {
            machine.SetOutput("vacuum", true);
            machine.Dwell(2);
        },
        posts: [("grbl", "M8\nG4 P2"), ("rs274ngc", "M64 P0\nG4 P2")]
    )
    .Add(
        "M91",
        "Lets the work go.",
        (_, machine) => machine.SetOutput("vacuum", false),
        posts: [("grbl", "M9"), ("rs274ngc", "M65 P0")]
    );
