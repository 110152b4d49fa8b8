using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Running;

public sealed class WorkerTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    // Each evaluation waits for three others, so the run succeeds only if no worker is ever idle.
    // With a small budget the default saves evaluations instead, unless it is asked for batches.
    [Theory]
    [InlineData(2, 96, 4)]
    [InlineData(10, 96, 4)]
    [InlineData(2, 304, 1)]
    [InlineData(10, 1504, 1)]
    public void The_default_keeps_four_workers_busy_on_threads_of_its_own(int variables, int budget, int leastBatch)
    {
        using var meeting = new Barrier(4);
        var pooled = 0;
        var caller = Environment.CurrentManagedThreadId;
        var options = new Options { Workers = 4, LeastBatch = leastBatch, Seed = 1 };
        var result = Optimizer.Minimize(x =>
        {
            if (Thread.CurrentThread.IsThreadPoolThread && Environment.CurrentManagedThreadId != caller)
                Interlocked.Increment(ref pooled);
            return meeting.SignalAndWait(Patience) ? Sphere(x) : double.NaN;
        }, Problem.Box(variables, -1, 1), budget, options);
        Assert.Equal((budget, 0, 0), (result.Evaluations, result.Failed, pooled));
    }

    [Fact]
    public async Task An_async_objective_has_as_many_calls_under_way_as_workers_and_the_same_result()
    {
        var (underWay, most, full) = (0, 0, new TaskCompletionSource());
        var options = new Options { Workers = 4, Seed = 1 };
        var result = await Optimizer.MinimizeAsync(async (x, cancellation) =>
        {
            lock (full) most = Math.Max(most, ++underWay);
            if (most == 4) full.TrySetResult();
            await full.Task.WaitAsync(Patience, cancellation);
            await Task.Yield();
            lock (full) underWay--;
            return x[0] > 0.9 ? throw new IOException() : Rastrigin(x);
        }, Problem.Box(2, -1, 1), 400, options);

        Assert.Equal(4, most);
        var alone = Optimizer.Minimize(
            x => x[0] > 0.9 ? double.NaN : Rastrigin(x), Problem.Box(2, -1, 1), 400, options);
        Assert.Equal(alone.ToString(), result.ToString());
    }

    [Fact]
    public async Task An_evaluation_that_cancellation_cuts_short_is_not_a_failure()
    {
        using var interrupt = new CancellationTokenSource();
        var calls = 0;
        var result = await Optimizer.MinimizeAsync(async (x, cancellation) =>
        {
            if (++calls == 6) await interrupt.CancelAsync();
            await Task.Delay(0, cancellation);
            return Sphere(x);
        }, Problem.Box(2, -1, 1), 400, new() { Cancellation = interrupt.Token });
        Assert.Equal((StopReason.Cancelled, 5, 0), (result.Stop, result.Evaluations, result.Failed));
    }

    [Theory]
    [InlineData("nelder-mead", 4, 1, 1)]
    [InlineData("nelder-mead", 4, 4, 0)]
    [InlineData("nelder-mead", 1, 1, 0)]
    [InlineData("de", 4, 1, 0)]
    public void A_run_says_once_that_most_workers_are_idle(string preset, int workers, int batch, int notes)
    {
        var options = new Options { Algorithm = preset, Workers = workers, LeastBatch = batch, Seed = 1 };
        var result = Optimizer.Minimize(Rosenbrock, Problem.Box(3, -4, 5), 1000, options);
        Assert.Equal(notes, result.Notes.Count(note => note.Contains("--least-batch 4")));
    }
}
