package model;

import java.math.BigDecimal;
import java.util.Date;
import java.util.List;

class Postal {
    String street;
    String city;
}

class Customer {
    long id;
    int version;
    String name;
    Tier tier;
    Date born;
    Postal billing;
    List<String> phones;
    List<Purchase> purchases;
}

class Purchase {
    long id;
    BigDecimal total;
    Customer customer;
}
