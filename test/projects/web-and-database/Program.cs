using FluentValidation;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection.Extensions;

var route = new RouteValueDictionary(); // rewritten
route.Add("id", 1);
route.Add("page", null);
var headers = new HeaderDictionary(); // rewritten
headers.Add("Accept", new[] { "a", "b" });
headers.Add("Host", "h");
var forwarding = new ForwardedHeadersOptions(); // rewritten
forwarding.ForwardedHeaders = ForwardedHeaders.All;
forwarding.KnownProxies.Add(System.Net.IPAddress.Any);
var mvc = new MvcOptions(); // rewritten
mvc.Filters.Add(new RequireHttpsAttribute());
mvc.Filters.Add(typeof(RequireHttpsAttribute));
var services = new ServiceCollection();
services.Add(ServiceDescriptor.Singleton(route));
Console.WriteLine($"{route.Count} {headers["Accept"]} {forwarding.KnownProxies.Count} {mvc.Filters.Count} {services.Count}");

// The constructor of DbContext gives each DbSet its value.
using var store = new Store { Items = { Local = { new Item { Id = 1 } } } };
store.SaveChanges();
Console.WriteLine(store.Items.Where(item => new[] { 1, 2 }.Contains(item.Id)).Select(item => new Item { Tags = new[] { "a" } }).Count());
Console.WriteLine(await store.Items.CountAsync(item => new[] { 1, 2 }.Contains(item.Id)));
Console.WriteLine(new ItemValidator().Validate(new Item()).IsValid);

class Item
{
    public int Id { get; set; }
    public string[] Tags { get; set; } = [];
}

class Store : DbContext
{
    public DbSet<Item> Items { get; set; } = null!;

    protected override void OnConfiguring(DbContextOptionsBuilder options) => options.UseInMemoryDatabase("store");
}

class ItemValidator : AbstractValidator<Item>
{
    public ItemValidator() => RuleFor(item => new Item { Tags = new[] { "a" } }.Tags).NotEmpty().OverridePropertyName("Tags");
}
