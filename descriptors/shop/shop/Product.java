package shop;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;

public class Product {
    public String sku;
    public String title;
    public BigDecimal price;
    public boolean available;
    public Set<String> tags = new HashSet<>();
}
