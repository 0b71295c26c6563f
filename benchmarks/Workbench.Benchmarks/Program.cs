using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Workbench.Benchmarks;

using var home = new Scratch();
Environment.SetEnvironmentVariable("WORKBENCH_HOME", home.Folder);

// Each case is a whole job of a good part of a second, so a few runs in this process do.
var job = Job
    .Default.WithStrategy(RunStrategy.Monitoring)
    .WithWarmupCount(1)
    .WithIterationCount(3)
    .WithToolchain(InProcessEmitToolchain.Instance);
var config = DefaultConfig
    .Instance.AddJob(job)
    .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"))
    .WithOptions(ConfigOptions.JoinSummary | ConfigOptions.DisableOptimizationsValidator);
var summaries = BenchmarkSwitcher
    .FromAssembly(typeof(Loads).Assembly)
    .Run(args is [] ? ["--filter", "*"] : args, config)
    .ToList();
foreach (var note in Notes.All)
    Console.WriteLine(note);
return summaries.All(summary => !summary.HasCriticalValidationErrors && summary.Reports.All(report => report.Success))
    ? 0
    : 1;
