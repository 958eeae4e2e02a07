<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Log">
    <openjpa:entity>
      <openjpa:data-store-id/>
      <openjpa:data-store-id-column name="ENTRY" precision="12"/>
    </openjpa:entity>
  </entity>
  <entity class="Note">
    <attributes>
      <many-to-one name="log"/>
    </attributes>
    <openjpa:entity>
      <openjpa:data-store-id-column name="NOTE_NO" column-definition="INTEGER" insertable="true" updatable="false"/>
    </openjpa:entity>
  </entity>
</entity-mappings>
