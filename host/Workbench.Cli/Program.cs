using System.Text;
using Workbench.Cli;

HeadStart.Begin();
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var output = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16);
var errors = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
return App.Run(args,
    new Terminal(output, errors, Console.OpenStandardInput) { IsInteractive = () => !Console.IsInputRedirected && !Console.IsOutputRedirected });
