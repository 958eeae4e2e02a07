<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <package>model</package>
  <access>FIELD</access>
  <entity class="Customer">
    <table name="CUSTOMERS"/>
    <named-query name="byTier">
      <query>select c from Customer c where c.tier = :tier</query>
    </named-query>
    <attributes>
      <id name="id"/>
      <basic name="name" optional="false">
        <column name="NAME" length="80" nullable="false"/>
      </basic>
      <basic name="tier">
        <enumerated>STRING</enumerated>
      </basic>
      <basic name="born">
        <temporal>DATE</temporal>
      </basic>
      <version name="version"/>
      <one-to-many name="purchases" mapped-by="customer" orphan-removal="true">
        <order-by>id</order-by>
        <cascade>
          <cascade-all/>
        </cascade>
      </one-to-many>
      <element-collection name="phones">
        <order-column/>
      </element-collection>
      <embedded name="billing">
        <attribute-override name="city">
          <column name="BILL_CITY"/>
        </attribute-override>
      </embedded>
    </attributes>
  </entity>
  <entity class="Purchase">
    <attributes>
      <id name="id">
        <generated-value strategy="IDENTITY"/>
      </id>
      <basic name="total">
        <column precision="22" scale="4"/>
      </basic>
      <many-to-one name="customer"/>
    </attributes>
  </entity>
  <embeddable class="Postal"/>
</entity-mappings>
