<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Magazine">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-map name="titles">
          <openjpa:container-table name="MAG_TITLES">
            <openjpa:join-index/>
          </openjpa:container-table>
          <openjpa:key-column name="ISSUE"/>
          <openjpa:element-column name="TITLE" length="40"/>
        </openjpa:persistent-map>
      </openjpa:attributes>
    </attributes>
  </entity>
</entity-mappings>
