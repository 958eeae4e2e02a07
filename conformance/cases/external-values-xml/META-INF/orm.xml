<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Event">
    <attributes>
      <id name="id"/>
      <basic name="level">
        <openjpa:basic type="int.class">
          <openjpa:external-values>
            <openjpa:external-value java-value="INFO" datastore-value="1"/>
            <openjpa:external-value java-value="WARN" datastore-value="2"/>
          </openjpa:external-values>
        </openjpa:basic>
      </basic>
    </attributes>
  </entity>
</entity-mappings>
