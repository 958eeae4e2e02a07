<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Link">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent name="target" externalizer="toString" factory="create"/>
      </openjpa:attributes>
    </attributes>
  </entity>
</entity-mappings>
