<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Ledger">
    <secondary-table name="LEDGER_MEMO"/>
    <attributes>
      <id name="id"/>
      <basic name="memo">
        <orm:column table="LEDGER_MEMO"/>
      </basic>
    </attributes>
    <openjpa:entity version-strategy="version-numbers">
      <openjpa:version-columns>
        <openjpa:version-column name="V_MAIN"/>
        <openjpa:version-column name="V_MEMO" table="LEDGER_MEMO"/>
      </openjpa:version-columns>
    </openjpa:entity>
  </entity>
</entity-mappings>
