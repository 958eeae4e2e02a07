<?xml version="1.0" encoding="UTF-8"?>
<!-- OpenJPA's extension descriptor. The unit's other classes declare their mappings in annotations. -->
<entity-mappings xmlns="http://openjpa.apache.org/ns/orm/extendable"
                 xmlns:openjpa="http://openjpa.apache.org/ns/orm"
                 xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <openjpa:openjpa-version version="1.0"/>
  <package>depot</package>
  <access>FIELD</access>

  <entity class="Scan">
    <table name="SCANS"/>
    <attributes>
      <!-- Java holds a word, and the column a number. -->
      <basic name="outcome">
        <openjpa:basic type="int.class">
          <openjpa:external-values>
            <openjpa:external-value java-value="LOADED" datastore-value="1"/>
            <openjpa:external-value java-value="DELIVERED" datastore-value="2"/>
            <openjpa:external-value java-value="REFUSED" datastore-value="3"/>
          </openjpa:external-values>
        </openjpa:basic>
      </basic>
      <many-to-one name="parcel">
        <orm:join-column name="BARCODE"/>
        <openjpa:many-to-one>
          <openjpa:foreign-key name="FK_SCAN_PARCEL" delete-action="CASCADE"/>
        </openjpa:many-to-one>
      </many-to-one>
    </attributes>
    <!-- The class has no field for its id or for its version. -->
    <openjpa:entity>
      <openjpa:data-store-id/>
      <openjpa:data-store-id-column name="SCAN_NO"/>
      <openjpa:version-columns><openjpa:version-column name="REV"/></openjpa:version-columns>
    </openjpa:entity>
  </entity>
</entity-mappings>
