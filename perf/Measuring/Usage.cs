namespace Heterosis.Perf.Measuring;

/// <summary>What a child process took: its seconds on the clock and on the processor, and its peak memory.</summary>
internal sealed record Usage(double Seconds, double CpuSeconds, double Megabytes)
{
    public Usage Then(Usage next) =>
        new(Seconds + next.Seconds, CpuSeconds + next.CpuSeconds, Math.Max(Megabytes, next.Megabytes));
}
