namespace Shop;

public class Customer
{
    public string Name { get; set; }
    public string Email { get; set; }
    public string Street { get; set; }
    public string City { get; set; }
    public string Country { get; set; }

    public Customer Clone() => new Customer
    {
        Name = Name,
        Email = Email,
        Street = Street,
        City = City,
        Country = Country,
    };
}
