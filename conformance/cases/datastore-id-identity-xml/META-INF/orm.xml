<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Log">
    <openjpa:entity>
      <openjpa:data-store-id strategy="IDENTITY"/>
      <openjpa:data-store-id-column name="LOG_NO" insertable="true"/>
    </openjpa:entity>
  </entity>
</entity-mappings>
