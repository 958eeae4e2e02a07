<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
    xmlns:openjpa="http://openjpa.apache.org/ns/orm"
    xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>model</package>
  <access>FIELD</access>
  <entity class="ByAttribute">
    <attributes>
      <id name="id"/>
      <embedded name="span">
        <openjpa:embedded>
          <openjpa:embedded-mapping null-indicator-attribute-name="low"/>
        </openjpa:embedded>
      </embedded>
    </attributes>
  </entity>
  <entity class="ByColumn">
    <attributes>
      <id name="id"/>
      <embedded name="span">
        <openjpa:embedded>
          <openjpa:embedded-mapping null-indicator-column-name="high"/>
        </openjpa:embedded>
      </embedded>
    </attributes>
  </entity>
  <entity class="ByNamed">
    <attributes>
      <id name="id"/>
      <embedded name="span">
        <openjpa:embedded>
          <openjpa:embedded-mapping null-indicator-column-name="HAS_SPAN"/>
        </openjpa:embedded>
      </embedded>
    </attributes>
  </entity>
  <entity class="ByDefault">
    <attributes>
      <id name="id"/>
      <embedded name="span">
        <openjpa:embedded>
          <openjpa:embedded-mapping null-indicator-column-name="true"/>
        </openjpa:embedded>
      </embedded>
    </attributes>
  </entity>
  <entity class="ByNothing">
    <attributes>
      <id name="id"/>
      <embedded name="span">
        <openjpa:embedded>
          <openjpa:embedded-mapping null-indicator-column-name="false"/>
        </openjpa:embedded>
      </embedded>
    </attributes>
  </entity>
  <embeddable class="Span"/>
</entity-mappings>
