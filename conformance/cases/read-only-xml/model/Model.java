package model;

class Invoice {
    long id;
    String issuer;
    String serial;
    String remark;
}
