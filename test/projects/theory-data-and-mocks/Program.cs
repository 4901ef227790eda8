using System.Linq.Expressions;
using Moq;
using Xunit;

var single = new TheoryData<int>(); // rewritten
single.Add(1);
single.Add(2);
var pairs = new TheoryData<string, Order>(); // rewritten
pairs.Add("one", new Order { Tags = new[] { "a" } });
pairs.Add("none", new Order { Tags = new string[0] });
var arrays = new TheoryData<int[]>(); // rewritten
arrays.Add(new[] { 1, 2 });
arrays.Add(new int[0]);
var trees = new TheoryData<Expression<Func<Order>>>(); // rewritten
trees.Add(() => new Order { Tags = new[] { "tree" } });
var sizes = new Sizes(); // rewritten
sizes.Add(5);
Console.WriteLine($"{single.Count} {pairs.Count} {arrays.Count} {trees.Cast<object[]>().Single()[0]} {sizes.Count}");

// Moq reads these lambdas as expression trees, in which `[…]` does not compile.
var shop = new Mock<IShop>();
shop.Setup(s => s.Price(new[] { 1, 2 })).Returns(3);
var other = Mock.Of<IShop>(s => s.Price(new int[0]) == 4);
Console.WriteLine($"{shop.Object.Price([1, 2])} {other.Price([])}");
shop.Verify(s => s.Price(new[] { 1, 2 }), Times.Once());

// xunit runs this one.
Assert.All(new[] { 1 }, n => Console.WriteLine(new Order { Tags = new[] { $"{n}" } }.Tags[0])); // rewritten

public interface IShop
{
    int Price(int[] items);
}

class Order
{
    public required string[] Tags { get; init; }
}

class Sizes : TheoryData<int>;
