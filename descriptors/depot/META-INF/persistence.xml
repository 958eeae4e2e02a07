<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0">
  <persistence-unit name="depot" transaction-type="RESOURCE_LOCAL">
    <provider>org.apache.openjpa.persistence.PersistenceProviderImpl</provider>
    <mapping-file>META-INF/orm.xml</mapping-file>
    <class>depot.Carrier</class>
    <class>depot.Dimensions</class>
    <class>depot.Parcel</class>
    <class>depot.Shipment</class>
  </persistence-unit>
</persistence>
