<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Author">
    <attributes>
      <id name="id">
        <orm:column name="AUTHOR_NO"/>
      </id>
    </attributes>
  </entity>
  <entity class="Stock">
    <id-class class="model.StockKey"/>
    <attributes>
      <id name="depot"/>
      <id name="bin"/>
    </attributes>
  </entity>
  <entity class="Pick">
    <attributes>
      <id name="id"/>
      <many-to-one name="picker">
        <openjpa:many-to-one>
          <openjpa:x-join-column name="PICKER" referenced-attribute-name="id"/>
        </openjpa:many-to-one>
      </many-to-one>
      <many-to-one name="stock">
        <openjpa:many-to-one>
          <openjpa:x-join-columns>
            <openjpa:x-join-column name="FROM_BIN" referenced-attribute-name="bin"/>
            <openjpa:x-join-column name="FROM_DEPOT" referenced-attribute-name="depot"/>
          </openjpa:x-join-columns>
        </openjpa:many-to-one>
      </many-to-one>
    </attributes>
  </entity>
</entity-mappings>
