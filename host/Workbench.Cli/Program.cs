using System.Text;
using Workbench.Cli;

WarmUp.Begin(args);
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var output = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 14);
var errors = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
var terminal = new Terminal(output, errors, Console.OpenStandardInput)
{
    IsInteractive = () => !Console.IsInputRedirected && !Console.IsOutputRedirected,
};
return App.Run(args, terminal);
