<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <named-query name="Employee.olderThan">
    <query>select e from Employee e where e.age > :age order by e.id</query>
  </named-query>
  <named-query name="Employee.pay">
    <query>select e.name, e.salary, e.level from Employee e where e.department = ?1 and e.id in ?2</query>
  </named-query>
  <named-query name="Task.stretch">
    <query>update Task t set t.hours = t.hours + :extra</query>
  </named-query>
  <named-native-query name="Task.long" result-class="firm.Task">
    <query>select * from Task where hours > ?1 order by id</query>
  </named-native-query>
  <named-native-query name="Employee.all" result-class="firm.Employee">
    <query>select * from Employee order by id</query>
  </named-native-query>
  <named-native-query name="Task.doubled" result-set-mapping="taskAndFigure">
    <query>select id as task_no, title as task_title, hours, hours * 2 as doubled from Task order by id</query>
  </named-native-query>
  <sql-result-set-mapping name="taskAndFigure">
    <entity-result entity-class="firm.Task">
      <field-result name="id" column="task_no"/>
      <field-result name="title" column="task_title"/>
    </entity-result>
    <column-result name="doubled"/>
  </sql-result-set-mapping>
</entity-mappings>
