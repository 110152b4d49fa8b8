using Heterosis.Cli.Commands;

return Application.Run(args, Console.Out, Console.Error);
