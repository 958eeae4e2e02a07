package shop;

import java.util.ArrayList;
import java.util.List;

public class Customer extends Tracked {
    public String name;
    public String email;
    public Address address;
    public List<Order> orders = new ArrayList<>();
}
