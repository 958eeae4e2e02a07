<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0">
  <persistence-unit name="firm">
    <mapping-file>META-INF/queries.xml</mapping-file>
    <class>firm.Address</class>
    <class>firm.Asset</class>
    <class>firm.Badge</class>
    <class>firm.Booking</class>
    <class>firm.Car</class>
    <class>firm.Construction</class>
    <class>firm.Contract</class>
    <class>firm.Contractor</class>
    <class>firm.Country</class>
    <class>firm.Department</class>
    <class>firm.Director</class>
    <class>firm.Document</class>
    <class>firm.Employee</class>
    <class>firm.Geo</class>
    <class>firm.Invoice</class>
    <class>firm.Laptop</class>
    <class>firm.Manager</class>
    <class>firm.Note</class>
    <class>firm.Phone</class>
    <class>firm.Project</class>
    <class>firm.Research</class>
    <class>firm.Room</class>
    <class>firm.Slot</class>
    <class>firm.Task</class>
  </persistence-unit>
</persistence>
