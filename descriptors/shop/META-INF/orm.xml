<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <description>A small shop. The fields' types, and the fields that need no mapping, are in the Java sources.</description>
  <package>shop</package>
  <access>FIELD</access>

  <table-generator name="ids" table="ID_BLOCKS" pk-column-name="BLOCK" value-column-name="NEXT_ID"
                   pk-column-value="shop"/>

  <named-query name="Customer.byEmail">
    <query>select c from Customer c where c.email = :email</query>
  </named-query>
  <named-query name="Purchase.byStatus">
    <query>select p from Purchase p where p.status = :status order by p.placed</query>
  </named-query>
  <named-query name="Product.sales">
    <query>
      select l.product.sku, sum(l.quantity)
      from OrderLine l
      group by l.product.sku
      order by l.product.sku
    </query>
  </named-query>

  <mapped-superclass class="Tracked">
    <attributes>
      <id name="id"><generated-value strategy="TABLE" generator="ids"/></id>
      <version name="version"/>
    </attributes>
  </mapped-superclass>

  <entity class="Customer">
    <table name="CUSTOMERS">
      <unique-constraint name="U_CUSTOMER_EMAIL"><column-name>EMAIL</column-name></unique-constraint>
    </table>
    <attributes>
      <basic name="name" optional="false"><column name="NAME" length="80" nullable="false"/></basic>
      <basic name="email"><column name="EMAIL" length="120"/></basic>
      <one-to-many name="orders" mapped-by="customer"><order-by>placed</order-by></one-to-many>
      <embedded name="address"/>
    </attributes>
  </entity>

  <entity class="Product">
    <table name="PRODUCTS"/>
    <attributes>
      <id name="sku"><column length="20"/></id>
      <basic name="price"><column precision="12" scale="2"/></basic>
      <element-collection name="tags">
        <column name="TAG" length="40"/>
        <collection-table name="PRODUCT_TAGS"/>
      </element-collection>
    </attributes>
  </entity>

  <!-- ORDER is a keyword of JPQL, so the entity has another name than its class. -->
  <entity class="Order" name="Purchase">
    <table name="ORDERS"/>
    <attributes>
      <basic name="status"><column length="12"/><enumerated>STRING</enumerated></basic>
      <basic name="placed"><temporal>TIMESTAMP</temporal></basic>
      <basic name="total"><column precision="12" scale="2"/></basic>
      <many-to-one name="customer" optional="false"><join-column name="CUSTOMER_ID" nullable="false"/></many-to-one>
      <one-to-many name="lines" orphan-removal="true">
        <order-column name="LINE_NO"/>
        <join-column name="ORDER_ID"/>
        <cascade><cascade-persist/><cascade-merge/></cascade>
      </one-to-many>
    </attributes>
  </entity>

  <entity class="OrderLine">
    <table name="ORDER_LINES"/>
    <attributes>
      <basic name="unitPrice"><column name="UNIT_PRICE" precision="12" scale="2"/></basic>
      <many-to-one name="product"><join-column name="SKU"/></many-to-one>
    </attributes>
  </entity>

  <embeddable class="Address"/>
</entity-mappings>
