namespace Shop;

public class Order
{
    public Customer Buyer { get; set; }
    public List<OrderLine> Lines { get; set; }
}

public record OrderLine(string Sku, int Quantity);
