package shop;

import java.math.BigDecimal;

public class OrderLine extends Tracked {
    public Product product;
    public int quantity;
    public BigDecimal unitPrice;
}
