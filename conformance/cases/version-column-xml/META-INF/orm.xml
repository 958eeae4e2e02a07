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
      <openjpa:version-columns>
        <openjpa:version-column name="REV" nullable="false" precision="9" scale="0" length="9"/>
      </openjpa:version-columns>
    </openjpa:entity>
  </entity>
  <entity class="Note">
    <attributes>
      <id name="id"/>
    </attributes>
    <openjpa:entity>
      <openjpa:version-columns>
        <openjpa:version-column name="REV" column-definition="BIGINT"/>
      </openjpa:version-columns>
    </openjpa:entity>
  </entity>
  <entity class="Memo">
    <attributes>
      <id name="id"/>
    </attributes>
    <openjpa:entity>
      <openjpa:version-columns>
        <openjpa:version-column/>
      </openjpa:version-columns>
    </openjpa:entity>
  </entity>
</entity-mappings>
