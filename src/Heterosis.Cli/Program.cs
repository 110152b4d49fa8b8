using Heterosis.Cli.Commands;

// The console's own writer makes a system call for every piece, which a large export cannot afford.
var output = Console.IsOutputRedirected ? new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16) : Console.Out;
return Application.Run(args, new StreamReader(Console.OpenStandardInput()), output, Console.Error);
