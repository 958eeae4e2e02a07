<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0">
  <persistence-unit name="counters">
    <class>counters.Counter</class>
    <class>counters.StampedCounter</class>
    <class>counters.TableTick</class>
    <class>counters.SequenceTick</class>
    <class>counters.IdentityTick</class>
    <class>counters.DatastoreTick</class>
  </persistence-unit>
</persistence>
