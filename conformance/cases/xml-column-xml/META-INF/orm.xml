<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Shipment">
    <named-query name="inCity">
      <orm:query>select s from Shipment s where s.address.city = :city</orm:query>
    </named-query>
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent name="address" strategy="org.apache.openjpa.jdbc.meta.strats.XMLValueHandler"/>
      </openjpa:attributes>
    </attributes>
  </entity>
  <entity class="Parcel">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent name="address" fetch="LAZY" strategy="org.apache.openjpa.jdbc.meta.strats.XMLValueHandler"/>
      </openjpa:attributes>
    </attributes>
  </entity>
</entity-mappings>
