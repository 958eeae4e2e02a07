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
      <embedded name="credits">
        <openjpa:embedded>
          <openjpa:mapping-overrides>
            <openjpa:mapping-override name="remark">
              <openjpa:columns>
                <openjpa:column name="CREDIT_TEXT"/>
              </openjpa:columns>
            </openjpa:mapping-override>
            <openjpa:mapping-override name="editor">
              <openjpa:join-columns>
                <openjpa:x-join-column name="EDITED_BY"/>
              </openjpa:join-columns>
            </openjpa:mapping-override>
            <openjpa:mapping-override name="writers">
              <openjpa:element-join-columns>
                <openjpa:element-join-column name="WRITER"/>
              </openjpa:element-join-columns>
              <openjpa:container-table name="MAG_WRITERS">
                <openjpa:join-index/>
              </openjpa:container-table>
            </openjpa:mapping-override>
          </openjpa:mapping-overrides>
        </openjpa:embedded>
      </embedded>
    </attributes>
  </entity>
  <embeddable class="Credits">
    <attributes>
      <orm:many-to-one name="editor"/>
      <orm:many-to-many name="writers"/>
    </attributes>
  </embeddable>
</entity-mappings>
