<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="Page">
    <attributes>
      <id name="id"/>
    </attributes>
  </entity>
  <entity class="Magazine">
    <attributes>
      <id name="id"/>
      <one-to-many name="pages">
        <openjpa:one-to-many element-dependent="true"/>
      </one-to-many>
      <one-to-one name="cover">
        <openjpa:one-to-one dependent="true"/>
      </one-to-one>
    </attributes>
  </entity>
</entity-mappings>
