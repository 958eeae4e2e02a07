<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="LineItem">
    <attributes>
      <id name="id"/>
    </attributes>
  </entity>
  <entity class="Subscription">
    <attributes>
      <id name="id"/>
      <one-to-many name="items">
        <openjpa:one-to-many>
          <openjpa:x-join-column name="SUB_ID"/>
        </openjpa:one-to-many>
      </one-to-many>
    </attributes>
  </entity>
</entity-mappings>
