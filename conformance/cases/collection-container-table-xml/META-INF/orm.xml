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
        <openjpa:persistent-collection name="keywords">
          <openjpa:container-table name="MAG_WORDS" schema="PRESS" catalog="MAIN">
            <openjpa:join-columns>
              <openjpa:x-join-column name="MAG_ID"/>
            </openjpa:join-columns>
            <openjpa:join-foreign-key name="FK_WORDS_MAG" delete-action="CASCADE"/>
            <openjpa:join-index name="I_WORDS_MAG"/>
          </openjpa:container-table>
          <openjpa:element-column name="WORD" length="30"/>
        </openjpa:persistent-collection>
      </openjpa:attributes>
    </attributes>
  </entity>
  <entity class="Paper">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-collection name="years">
          <openjpa:element-columns>
            <openjpa:element-column name="PUBLISHED"/>
          </openjpa:element-columns>
        </openjpa:persistent-collection>
      </openjpa:attributes>
    </attributes>
  </entity>
</entity-mappings>
