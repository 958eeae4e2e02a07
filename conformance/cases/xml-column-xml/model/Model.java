package model;

import address.Address;

class Shipment {
    int id;
    Address address;
}

class Parcel {
    int id;
    Address address;
}
