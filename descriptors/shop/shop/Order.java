package shop;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;

public class Order extends Tracked {
    public Customer customer;
    public Status status;
    public Date placed;
    public BigDecimal total;
    public List<OrderLine> lines = new ArrayList<>();
}
