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
      <many-to-one name="founder">
        <openjpa:many-to-one>
          <openjpa:foreign-key name="FK_MAG_FOUNDER" delete-action="NULL" update-action="CASCADE"/>
        </openjpa:many-to-one>
      </many-to-one>
      <many-to-one name="editor">
        <openjpa:many-to-one>
          <openjpa:foreign-key enabled="false"/>
        </openjpa:many-to-one>
      </many-to-one>
      <many-to-many name="authors">
        <orm:join-table name="MAG_AUTHORS"/>
        <openjpa:many-to-many>
          <openjpa:element-foreign-key name="FK_MAGAUTH" delete-action="CASCADE" update-action="CASCADE"/>
        </openjpa:many-to-many>
      </many-to-many>
      <many-to-many name="readers">
        <orm:join-table name="MAG_READERS"/>
        <openjpa:many-to-many>
          <openjpa:element-foreign-key enabled="false"/>
        </openjpa:many-to-many>
      </many-to-many>
    </attributes>
  </entity>
</entity-mappings>
