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
          <openjpa:index name="I_MAG_FOUNDER" unique="true"/>
        </openjpa:many-to-one>
      </many-to-one>
      <many-to-one name="editor">
        <openjpa:many-to-one>
          <openjpa:index enabled="false"/>
        </openjpa:many-to-one>
      </many-to-one>
      <openjpa:attributes>
        <openjpa:persistent-collection name="keywords">
          <openjpa:element-index name="I_MAG_WORD" unique="true"/>
        </openjpa:persistent-collection>
      </openjpa:attributes>
    </attributes>
  </entity>
  <entity class="Paper">
    <attributes>
      <id name="id"/>
      <openjpa:attributes>
        <openjpa:persistent-collection name="authors">
          <openjpa:element-index enabled="false"/>
        </openjpa:persistent-collection>
      </openjpa:attributes>
    </attributes>
  </entity>
</entity-mappings>
