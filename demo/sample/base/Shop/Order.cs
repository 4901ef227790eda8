namespace Shop;

public class Order
{
    public Customer Buyer { get; set; }
    public List<OrderLine> Lines { get; set; }
}

public class Customer
{
    public string Name { get; set; }
    public string Email { get; set; }
}

public record OrderLine(string Sku, int Quantity);
