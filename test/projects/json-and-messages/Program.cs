using Google.Protobuf.Collections;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;
using YamlDotNet.RepresentationModel;

var array = new JArray(); // rewritten
array.Add(1);
array.Add(new[] { 2, 3 });
array.Add(new List<int> { 4 });
var json = new JObject(); // rewritten
json.Add("array", array);
json.Add(new JProperty("name", "x"));
var indexed = new JObject(); // rewritten
indexed["a"] = 1;
indexed["b"] = null;
// Its constructor adds a copy, and nested braces then fill what the indexer gives.
var nested = new JObject(json) { ["inner"] = new JObject(), ["inner"] = { ["n"] = 1 } };
var settings = new JsonSerializerSettings { Converters = { new StringEnumConverter() } };
Console.WriteLine(JsonConvert.SerializeObject(new object[] { json, indexed, nested, DayOfWeek.Monday }, settings));

var numbers = new RepeatedField<int>(); // rewritten
numbers.Add(1);
numbers.Add(new[] { 2, 3 });
var map = new MapField<string, int>(); // rewritten
map.Add("a", 1);
map.Add(new Dictionary<string, int> { ["b"] = 2 });
var mask = new FieldMask(); // rewritten
mask.Paths.Add("x");
mask.Paths.Add("y");
var reply = new Reply(); // rewritten
reply.Ids.Add(1);
reply.Ids.Add(numbers);
Console.WriteLine($"{numbers} {map} {mask} {reply.Ids} {new Reply { Ids = { numbers, 9 } }.Ids}");

// It takes a key twice.
var headers = new Metadata(); // rewritten
headers.Add("k", "1");
headers.Add("k", "2");
var yaml = new YamlSequenceNode(); // rewritten
yaml.Add("one");
yaml.Add("two");
Console.WriteLine($"{headers.Count} {new Metadata { { "k", "1" }, { "k", "2" } }.Count} {yaml}");

class Reply
{
    private readonly RepeatedField<int> ids = new();

    public RepeatedField<int> Ids => ids;
}
