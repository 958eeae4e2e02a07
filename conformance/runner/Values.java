package ormxml.runner;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.openjpa.jdbc.meta.ClassMapping;

/** Converts between data and the application's objects, within one entity manager. */
final class Values {
    private final Session session;

    Values(Session session) {
        this.session = session;
    }

    /** `declared` is the type that is to hold the value; it decides which collection class is used. */
    Object build(Site site, Object datum, Class<?> declared) throws Exception {
        if (datum == null) return null;
        switch (site.kind()) {
            case "scalar":
                String generated = Json.text(datum, "idOf");
                Object shape = Json.text(site.shape, "java").isEmpty() ? Json.object("type", Json.text(site.shape, "type"), "java", declared.getName()) : site.shape;
                return Scalars.build(shape, generated == null ? datum : Scalars.plain(session.idOf(generated)));
            case "coded":
                return Coded.build(site, datum, session.broker());
            case "entity":
                return session.find(Json.text(datum, "ref"));
            case "embeddable":
                return object(site.shape, site.embedded(), datum);
            case "xml":
                return object(xmlClass(site, "name", Json.text(datum, "type")), null, datum);
            case "collection":
                List<Object> elements = new ArrayList<>();
                for (Object element : Json.list(datum, "list")) elements.add(build(site.element(), element, Object.class));
                return collection(elements, declared);
            default:
                Map<Object, Object> map = container(declared, SortedMap.class.isAssignableFrom(declared) ? new TreeMap<>() : new LinkedHashMap<>());
                for (Object entry : Json.list(datum, "map")) {
                    List<?> pair = (List<?>) entry;
                    map.put(build(site.key(), pair.get(0), Object.class), build(site.element(), pair.get(1), Object.class));
                }
                return map;
        }
    }

    private Object object(Object shape, ClassMapping mapping, Object datum) throws Exception {
        Object object = Members.instantiate(Members.load(Json.text(shape, "className")));
        fill(object, Json.list(shape, "slots"), mapping, Json.get(datum, "fields"));
        return object;
    }

    void fill(Object holder, List<?> slots, ClassMapping mapping, Object fields) throws Exception {
        for (Map.Entry<String, Object> field : Json.map(fields).entrySet()) {
            assign(holder, field.getKey(), Site.slot(slots, mapping, field.getKey()), field.getValue());
        }
    }

    void assign(Object holder, String name, Site site, Object datum) throws Exception {
        Members.set(holder, name, build(site, datum, Members.typeOf(holder, name)));
    }

    Object describe(Site site, Object value) throws Exception {
        if (value == null) return null;
        List<Object> data = new ArrayList<>();
        switch (site.kind()) {
            case "scalar":
                return Scalars.describe(site.shape, value);
            case "coded":
                return Coded.describe(site, value, session.broker());
            case "entity":
                return Json.object("ref", session.refOf(value));
            case "embeddable":
                return Json.object("fields", fields(value, site.slots(), site.embedded()));
            case "xml":
                Object shape = xmlClass(site, "className", value.getClass().getName());
                return Json.object("type", Json.text(shape, "name"), "fields", fields(value, Json.list(shape, "slots"), null));
            case "collection":
                for (Object element : elements(value)) data.add(describe(site.element(), element));
                return Json.object(Json.flag(site.shape, "ordered") ? "list" : "bag", data);
            default:
                for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                    data.add(Arrays.asList(describe(site.key(), entry.getKey()), describe(site.element(), entry.getValue())));
                }
                return Json.object("map", data);
        }
    }

    Map<String, Object> fields(Object holder, List<?> slots, ClassMapping mapping) throws Exception {
        Map<String, Object> fields = Json.object();
        for (Object slot : slots) {
            String name = Json.text(slot, "name");
            fields.put(name, describe(Site.slot(slots, mapping, name), Members.get(holder, name)));
        }
        return fields;
    }

    /** A copy of a collection or array. */
    static List<Object> elements(Object value) {
        List<Object> elements = new ArrayList<>();
        if (value instanceof Collection) for (Object element : (Collection<?>) value) elements.add(element);
        else for (int i = 0; value != null && i < Array.getLength(value); i++) elements.add(Array.get(value, i));
        return elements;
    }

    static Object collection(List<Object> elements, Class<?> declared) throws Exception {
        if (declared.isArray()) {
            Object array = Array.newInstance(declared.getComponentType(), elements.size());
            for (int i = 0; i < elements.size(); i++) Array.set(array, i, elements.get(i));
            return array;
        }
        Collection<Object> usual = Set.class.isAssignableFrom(declared) ? new LinkedHashSet<>() : new ArrayList<>();
        Collection<Object> collection = container(declared, SortedSet.class.isAssignableFrom(declared) ? new TreeSet<>() : usual);
        collection.addAll(elements);
        return collection;
    }

    @SuppressWarnings("unchecked")
    private static <T> T container(Class<?> declared, T usual) throws Exception {
        return declared.isInstance(usual) || Modifier.isAbstract(declared.getModifiers()) ? usual : (T) Members.instantiate(declared);
    }

    private static Object xmlClass(Site site, String key, String wanted) {
        for (Object shape : Json.list(site.shape, "classes")) if (wanted.equals(Json.text(shape, key))) return shape;
        throw new IllegalStateException("The plan does not describe the JAXB class " + wanted);
    }
}
