<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Author">
    <attributes>
      <id name="id"/>
    </attributes>
  </entity>
  <entity class="Magazine">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-map name="fees">
          <openjpa:key-join-column name="AUTH_ID"/>
        </openjpa:persistent-map>
      </openjpa:attributes>
    </attributes>
  </entity>
  <entity class="Paper">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-map name="columnists">
          <openjpa:element-join-column name="AUTH_ID"/>
        </openjpa:persistent-map>
      </openjpa:attributes>
    </attributes>
  </entity>
</entity-mappings>
