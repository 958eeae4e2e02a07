<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Log">
    <attributes>
      <id name="id"/>
    </attributes>
    <openjpa:entity>
      <openjpa:version-column name="REV"/>
    </openjpa:entity>
  </entity>
</entity-mappings>
