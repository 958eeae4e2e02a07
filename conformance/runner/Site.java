package ormxml.runner;

import java.util.List;
import org.apache.openjpa.jdbc.meta.ClassMapping;
import org.apache.openjpa.jdbc.meta.FieldMapping;
import org.apache.openjpa.jdbc.meta.ValueMapping;

/** A value as the plan describes it, beside OpenJPA's own mapping of it, which has the handlers and externalizers. */
final class Site {
    final Object shape;
    /** Null inside a JAXB value, and for a query's parameter. */
    final ValueMapping mapping;

    Site(Object shape, ValueMapping mapping) {
        this.shape = shape;
        this.mapping = mapping;
    }

    static Site slot(List<?> slots, ClassMapping owner, String name) {
        for (Object slot : slots) {
            if (!name.equals(Json.text(slot, "name"))) continue;
            FieldMapping field = owner == null ? null : owner.getFieldMapping(name);
            if (owner != null && field == null) throw new IllegalStateException("OpenJPA does not map " + owner + "." + name);
            return new Site(Json.get(slot, "shape"), field);
        }
        throw new IllegalStateException("The plan does not describe " + name);
    }

    String kind() {
        return Json.text(shape, "kind");
    }

    List<?> slots() {
        return Json.list(shape, "slots");
    }

    ClassMapping embedded() {
        return mapping == null ? null : mapping.getEmbeddedMapping();
    }

    Site slot(String name) {
        return slot(slots(), embedded(), name);
    }

    Site element() {
        return new Site(Json.get(shape, "element"), mapping == null ? null : mapping.getFieldMapping().getElementMapping());
    }

    Site key() {
        return new Site(Json.get(shape, "key"), mapping == null ? null : mapping.getFieldMapping().getKeyMapping());
    }
}
