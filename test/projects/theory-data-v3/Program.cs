using Xunit;

var single = new TheoryData<int>(); // rewritten
single.Add(1);
single.Add(new TheoryDataRow<int>(2) { Skip = "later" });
var pairs = new TheoryData<string?, List<int>>(); // rewritten
pairs.Add(null, new List<int> { 1 });
pairs.Add(("tuple", new List<int>()));

// With two `Add` methods for one value, neither `[…]` nor `new()` may stand for it.
var lists = new TheoryData<List<int>> { new List<int> { 1 }, new List<int>() };
Console.WriteLine($"{single.Count} {single.Last().Skip} {pairs.Count} {lists.Count}");
