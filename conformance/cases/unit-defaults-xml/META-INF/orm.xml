<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <persistence-unit-metadata>
    <persistence-unit-defaults>
      <schema>SHOP</schema>
      <cascade-persist/>
    </persistence-unit-defaults>
  </persistence-unit-metadata>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Payment">
    <inheritance strategy="JOINED"/>
    <discriminator-column name="KIND" length="8"/>
    <attributes>
      <id name="id"/>
    </attributes>
  </entity>
  <entity class="Card">
    <discriminator-value>card</discriminator-value>
  </entity>
  <entity class="Till">
    <attributes>
      <id name="id"/>
      <many-to-one name="latest"/>
    </attributes>
  </entity>
</entity-mappings>
