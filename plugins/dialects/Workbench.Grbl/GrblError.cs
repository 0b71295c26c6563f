namespace Workbench.Grbl;

/// <summary>The firmware's numbers for faults.</summary>
internal static class GrblError
{
    public static (string Code, int Error)[] ForKitCodes =>
        [("COD002", 21), ("COD003", 24), ("WRD001", 25), ("WRD002", 36), ("WRD003", 28), ("WRD006", 26), ("FED001", 22), ("FED002", 22), ("MOT001", 31),
            ("MOT002", 30)];

    public static string Name(int error) => $"error:{error}";

    public static RefusalException As(this RefusalException refusal, int error)
    {
        refusal.Alarm = Name(error);
        return refusal;
    }

    public static RefusalException At(int offset, int error, string code, string message) => new(code, message) { Offset = offset, Alarm = Name(error) };
}
