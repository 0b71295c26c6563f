using System.Text;
using Workbench.Iso;

namespace Workbench.Desktop;

/// <summary>The active file posted for one controller, with its proof.</summary>
internal sealed partial class PostJob(Workspace workspace) : ObservableObject, IDisposable
{
    private const int BytesShown = 200_000,
        RemarksShown = 5;
    private readonly Latest posting = new(workspace.Complain);
    private byte[]? program;

    [ObservableProperty]
    public partial string Text { get; private set; } = "";

    [ObservableProperty]
    public partial string Verdict { get; private set; } = "";

    [ObservableProperty]
    public partial bool IsProven { get; private set; }

    public Task Settled => posting.Running;

    public void Post(string id) =>
        posting.Start(async stop =>
        {
            Text = "";
            Verdict = "Posting...";
            IsProven = false;
            var shown = await workspace.Current();
            stop.ThrowIfCancellationRequested();
            var said = new List<Diagnostic>();
            byte[]? made = null;
            var proof = "It cannot be posted.";
            if (shown is not { IsWhole: true })
            {
                Verdict = shown?.Source is { IsScript: true, MayRun: false }
                    ? "Run the script first."
                    : "There is no program without errors to post.";
                return;
            }

            await workspace.Work(
                catalog =>
                {
                    using var bytes = new MemoryStream();
                    using var text = new StreamWriter(bytes);
                    var machine = shown.Profile with
                    {
                        Post = shown.Profile.Post with
                        {
                            FilePerTool = false,
                            Units = shown.Profile.Post.Units ?? PostUnits.Source,
                        },
                    };
                    var request = shown.Source.Request(shown.Profile, catalog) with
                    {
                        Post = new(new PostTarget(catalog, id, machine)) { Text = text },
                        WantsFigures = false,
                    };
                    var result = JobPipeline.Run(request, cancellation: stop);

                    // What the source itself draws is already in the list of problems.
                    said.AddRange(result.Diagnostics.Except(shown.Problems));
                    if (result.Posted is not [var posted])
                        return;
                    made = bytes.ToArray();
                    proof = string.Join(' ', posted.Remarks.Prepend(posted.Verdict));
                },
                stop
            );
            stop.ThrowIfCancellationRequested();
            program = made;
            Text = made is null ? "" : Preview(made);
            Verdict = string.Join(
                '\n',
                said.Take(RemarksShown)
                    .Select(remark => $"Line {remark.Place.MainLine}: {remark.Message}")
                    .Prepend(proof)
            );
            IsProven = made is not null;
        });

    public Task Save(string file)
    {
        PostOutput.RefuseToReplace(file, [workspace.Shown.First!.Source.Path]);
        return Task.Run(() => AtomicFile.Write(file, stream => stream.Write(program)));
    }

    public void Dispose() => posting.Dispose();

    private static string Preview(byte[] program) =>
        program.Length > BytesShown
            ? Encoding.ASCII.GetString(program, 0, BytesShown) + "\n..."
            : Encoding.ASCII.GetString(program);
}
