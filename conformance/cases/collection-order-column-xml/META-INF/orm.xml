<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Track">
    <attributes>
      <id name="id"/>
    </attributes>
  </entity>
  <entity class="Playlist">
    <attributes>
      <id name="id"/>
      <one-to-many name="plain">
        <orm:join-table name="LIST_PLAIN"/>
        <openjpa:one-to-many>
          <openjpa:order-column name="POS"/>
        </openjpa:one-to-many>
      </one-to-many>
      <one-to-many name="sized">
        <orm:join-table name="LIST_SIZED"/>
        <openjpa:one-to-many>
          <openjpa:order-column name="POS" precision="4"/>
        </openjpa:one-to-many>
      </one-to-many>
      <one-to-many name="defined">
        <orm:join-table name="LIST_DEFINED"/>
        <openjpa:one-to-many>
          <openjpa:order-column name="POS" column-definition="SMALLINT"/>
        </openjpa:one-to-many>
      </one-to-many>
      <one-to-many name="fixed">
        <orm:join-table name="LIST_FIXED"/>
        <openjpa:one-to-many>
          <openjpa:order-column name="POS" insertable="true" updatable="false"/>
        </openjpa:one-to-many>
      </one-to-many>
      <one-to-many name="loose">
        <orm:join-table name="LIST_LOOSE"/>
        <openjpa:one-to-many>
          <openjpa:order-column name="POS" enabled="false"/>
        </openjpa:one-to-many>
      </one-to-many>
    </attributes>
  </entity>
</entity-mappings>
