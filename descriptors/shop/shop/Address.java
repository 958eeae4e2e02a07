package shop;

public class Address {
    public String street;
    public String city;
    public String postcode;
}
