using Newtonsoft.Json.Linq;

namespace Workbench.Host.Tests.Docs;

public sealed class SchemaTests
{
    [Test]
    public void Every_key_of_the_schema_is_one_that_a_profile_takes()
    {
        var schema = Schema("profile");
        var settings = Samples(schema, schema, "")
            .Where(setting => setting.Key is not ("$schema" or "format" or "toolFile"))
            .ToList();
        Assert.That(settings, Has.Count.GreaterThan(200));
        Assert.That(() => new MachineProfile().With(settings), Throws.Nothing);
    }

    [TestCase("profile", "host/Workbench.Hosting/machines", "*.json")]
    [TestCase("profile", "scripts", "*.json")]
    [TestCase("plugin", "plugins", "plugin.json")]
    public void Every_key_of_the_bundled_files_is_in_the_schema(string name, string folder, string pattern)
    {
        var schema = Schema(name);
        var files = Directory.GetFiles(Repository.File(folder), pattern, SearchOption.AllDirectories);
        Assert.That(files, Is.Not.Empty);
        Assert.That(
            files.SelectMany(file => Strangers(schema, schema, JObject.Parse(File.ReadAllText(file)))),
            Is.Empty
        );
    }

    private static JObject Schema(string name) =>
        JObject.Parse(File.ReadAllText(Repository.File($"schemas/{name}.schema.json")));

    private static JToken Followed(JObject schema, JToken part) =>
        (string?)part["$ref"] is { } link ? schema["$defs"]![link.Split('/')[^1]]! : part;

    private static IEnumerable<Setting> Samples(JObject schema, JToken part, string key)
    {
        part = Followed(schema, part);
        if (part["type"]?.ToString() != "object")
            return
            [
                new(
                    key[1..],
                    (string?)(part["examples"]?[0] ?? part["enum"]?.Last ?? part["maximum"] ?? part["minimum"])
                        ?? (part["type"]?.ToString() == "boolean" ? "true" : "1")
                ),
            ];
        return part["additionalProperties"] is JObject each
            ? Samples(schema, each, key == ".offsets" ? ".offsets.G55" : $"{key}.1")
            : (part["properties"] ?? new JObject())
                .Cast<JProperty>()
                .SelectMany(property => Samples(schema, property.Value, $"{key}.{property.Name}"));
    }

    private static IEnumerable<string> Strangers(JObject schema, JToken part, JToken value) =>
        value
            .OfType<JProperty>()
            .SelectMany(property =>
                (
                    Followed(schema, part)["properties"]?[property.Name]
                    ?? Followed(schema, part)["additionalProperties"]
                ) switch
                {
                    JObject known => Strangers(schema, known, property.Value),
                    null => [],
                    _ => [property.Path],
                }
            );
}
