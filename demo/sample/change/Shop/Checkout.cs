namespace Shop;

public static class Checkout
{
    public static int CountItems(Order order) => order.Lines.Sum(line => line.Quantity);

    public static Order BuyNow(Customer buyer, string sku) => new Order
    {
        Buyer = buyer,
        Lines = { new OrderLine(sku, 1) },
    };

    public static Customer Guest(string email)
    {
        var guest = new Customer();
        guest.IsGuest = true;
        guest.Email = email;
        return guest;
    }
}
