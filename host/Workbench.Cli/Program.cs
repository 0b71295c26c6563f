using System.Text;
using Workbench.Cli;

using var headStart = args is ["check" or "moves" or "run" or "post" or "render", ..] ? new HeadStart(args[0]) : null;
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var output = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16);
var errors = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
return App.Run(args, new Terminal(output, errors, Console.OpenStandardInput) { IsInteractive = () => !Console.IsInputRedirected && !Console.IsOutputRedirected });
