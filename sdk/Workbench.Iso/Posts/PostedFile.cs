using System.Text;

namespace Workbench.Iso;

/// <summary>One posted and proven file, held until it is copied out.</summary>
public sealed class PostedFile
{
    private List<string> summary = [];

    // The whole program, if its repeats have become subprograms.
    private List<string>? folded;

    internal PostedFile(PostContext context, Proof proof)
    {
        Context = context;
        Proof = proof;
    }

    /// <summary>Its first tool, if it names one.</summary>
    public int? Tool { get; internal set; }

    public int Lines => summary.Count + (folded?.Count ?? Proof.Lines);

    /// <summary>The moves that were compared: the source's, and the retracts that were added.</summary>
    public long Moves => Proof.Comparison.Moves;

    /// <summary>The largest distance between its path and the source's, in mm.</summary>
    public double Deviation => Proof.Comparison.Deviation;

    /// <summary>The source's line where that is.</summary>
    public int DeviationLine => Proof.Comparison.DeviationLine;

    /// <summary>Sentences on what was added or changed, and on what the proof did not compare.</summary>
    public IReadOnlyList<string> Remarks => new Verdict(Context).Sentences();

    internal PostContext Context { get; }

    internal Proof Proof { get; }

    public void CopyTo(Stream into) => ReadOut(into.Write);

    public void CopyTo(TextWriter into) => ReadOut(bytes => into.Write(Encoding.ASCII.GetString(bytes)));

    /// <summary>Adds what can be written only once the whole file is known.</summary>
    internal void Complete(PostedJob job, bool isWholeJob)
    {
        var settings = Context.Target.Profile.Post;
        if (Context.IsResumed)
            return;
        if (settings.Summary)
            summary = new Summary(Context.Target, Context.Outline, job).Lines(isWholeJob);
        if (settings.Subprograms)
            folded = new RepeatFolder(Context).Fold(Proof);
        if (job.WhyNotTried is { } reason)
            Context.Foresight.Doubt = reason;
    }

    // The summary stands after the lines that must come first, such as a tape mark and a program number.
    private void ReadOut(Action<ReadOnlySpan<byte>> take)
    {
        static byte[] Bytes(IEnumerable<string> lines) =>
            Encoding.ASCII.GetBytes(string.Concat(lines.Select(line => line + "\n")));
        var ahead = Context.Target.Format.Opening.Split('\n').Count(line => line != "");
        void TakePiece(ReadOnlySpan<byte> piece)
        {
            while (ahead > 0 && piece.IndexOf((byte)'\n') is >= 0 and var end)
            {
                take(piece[..(end + 1)]);
                piece = piece[(end + 1)..];
                ahead--;
            }
            if (ahead == 0)
            {
                take(Bytes(summary));
                ahead--;
            }
            take(piece);
        }

        if (folded is null)
            Proof.ReadOut(TakePiece);
        else
            TakePiece(Bytes(folded));
    }
}
