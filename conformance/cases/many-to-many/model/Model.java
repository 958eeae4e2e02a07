package model;

import java.util.List;
import java.util.Set;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.JoinColumn;
import javax.persistence.JoinTable;
import javax.persistence.ManyToMany;
import javax.persistence.OrderColumn;
import javax.persistence.Version;

@Entity
class Course {
    @Id long id;
    @Version int version;
    String name;
    @ManyToMany Set<Student> students;

    @ManyToMany
    @JoinTable(name = "WAITING", joinColumns = @JoinColumn(name = "C"), inverseJoinColumns = @JoinColumn(name = "S"))
    @OrderColumn
    List<Student> waiting;
}

@Entity
class Student {
    @Id long id;
    @Version int version;
    String name;
    @ManyToMany(mappedBy = "students") Set<Course> courses;
}
