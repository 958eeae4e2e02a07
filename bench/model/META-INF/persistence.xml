<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0">
  <persistence-unit name="bench">
    <class>bench.Purchase</class>
    <class>bench.Item</class>
  </persistence-unit>
</persistence>
