namespace Shop;

public static class Checkout
{
    public static int CountItems(Order order) => order.Lines.Sum(line => line.Quantity);
}
