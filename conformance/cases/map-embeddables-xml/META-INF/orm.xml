<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Chart">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-map name="ranges" element-embedded="true"/>
      </openjpa:attributes>
    </attributes>
  </entity>
  <entity class="Grid">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-map name="labels" key-embedded="true"/>
      </openjpa:attributes>
    </attributes>
  </entity>
  <embeddable class="Span"/>
  <embeddable class="Cell"/>
</entity-mappings>
