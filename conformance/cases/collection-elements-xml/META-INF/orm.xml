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
  <entity class="Route">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-collection name="legs" element-embedded="true"/>
      </openjpa:attributes>
    </attributes>
  </entity>
  <entity class="Magazine">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-collection name="authors">
          <openjpa:container-table name="MAG_AUTHORS">
            <openjpa:join-index/>
          </openjpa:container-table>
          <openjpa:element-join-column name="AUTH_ID"/>
        </openjpa:persistent-collection>
      </openjpa:attributes>
    </attributes>
  </entity>
  <entity class="Paper">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-collection name="authors">
          <openjpa:element-join-columns>
            <openjpa:element-join-column name="AUTH_ID"/>
          </openjpa:element-join-columns>
        </openjpa:persistent-collection>
      </openjpa:attributes>
    </attributes>
  </entity>
  <embeddable class="Span"/>
</entity-mappings>
