package ormxml.runner;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One operation on one attribute. A collection is edited in place, so that OpenJPA tracks the change. */
final class Edit {
    private final Values values;
    private final Object holder;
    private final String name;
    private final Site site;
    private final Object current;

    Edit(Values values, Object holder, String name, Site site) throws Exception {
        this.values = values;
        this.holder = holder;
        this.name = name;
        this.site = site;
        this.current = Members.get(holder, name);
    }

    /** The attribute of that name inside this embeddable. */
    Edit inside(String inner) throws Exception {
        if (current == null) throw new IllegalStateException(name + " is not there.");
        return new Edit(values, current, inner, site.slot(inner));
    }

    /** Assigns the very object that another attribute has. */
    void take(Edit other) throws Exception {
        Members.set(holder, name, other.current);
    }

    @SuppressWarnings("unchecked")
    void apply(Object operation) throws Exception {
        if (Json.text(operation, "op").equals("set")) {
            values.assign(holder, name, site, Json.get(operation, "value"));
        } else if (Json.flag(operation, "ifNeeded") && isNeedless(operation)) {
            return;
        } else if (current instanceof Map) {
            edit((Map<Object, Object>) current, operation);
        } else if (site.kind().equals("map")) {
            // OpenJPA leaves the map of a merged copy null if the original's is empty.
            Object map = values.build(site, Json.object("map", List.of()), Members.typeOf(holder, name));
            edit((Map<Object, Object>) map, operation);
            Members.set(holder, name, map);
        } else if (current instanceof Collection) {
            edit((Collection<Object>) current, operation);
        } else {
            List<Object> elements = Values.elements(current);
            edit(elements, operation);
            Members.set(holder, name, Values.collection(elements, Members.typeOf(holder, name)));
        }
    }

    private boolean isNeedless(Object operation) throws Exception {
        boolean adds = Json.text(operation, "op").equals("add");
        Object pattern = Json.get(operation, adds ? "value" : "match");
        Object found = current instanceof Map
            ? matching(((Map<?, ?>) current).keySet(), site.key(), pattern)
            : matching(Values.elements(current), site.element(), pattern);
        return adds == (found != null);
    }

    private void edit(Map<Object, Object> map, Object operation) throws Exception {
        switch (Json.text(operation, "op")) {
            case "put":
                Object key = matching(map.keySet(), site.key(), Json.get(operation, "key"));
                if (key == null) key = values.build(site.key(), Json.get(operation, "key"), Object.class);
                map.put(key, values.build(site.element(), Json.get(operation, "value"), Object.class));
                break;
            case "drop":
                map.remove(matched(map.keySet(), site.key(), operation));
                break;
            case "change":
                change(map.get(matched(map.keySet(), site.key(), operation)), operation);
                break;
            default:
                map.clear();
        }
    }

    private void edit(Collection<Object> collection, Object operation) throws Exception {
        switch (Json.text(operation, "op")) {
            case "add":
                collection.add(values.build(site.element(), Json.get(operation, "value"), Object.class));
                break;
            case "drop":
                collection.remove(matched(collection, site.element(), operation));
                break;
            case "change":
                change(matched(collection, site.element(), operation), operation);
                break;
            case "rotate":
                Object first = collection.iterator().next();
                collection.remove(first);
                collection.add(first);
                break;
            default:
                collection.clear();
        }
    }

    private void change(Object element, Object operation) throws Exception {
        String field = Json.text(operation, "field");
        values.assign(element, field, site.element().slot(field), Json.get(operation, "value"));
    }

    private Object matched(Collection<?> items, Site item, Object operation) throws Exception {
        Object found = matching(items, item, Json.get(operation, "match"));
        if (found == null) throw new IllegalStateException("An element that was added earlier is not there.");
        return found;
    }

    private Object matching(Collection<?> items, Site item, Object pattern) throws Exception {
        for (Object each : Values.elements(items)) if (matches(pattern, values.describe(item, each))) return each;
        return null;
    }

    private static boolean matches(Object pattern, Object datum) {
        if (Json.get(pattern, "fields") == null) return Objects.equals(pattern, Json.parse(Json.write(datum)));
        Object fields = Json.get(datum, "fields");
        return Json.map(Json.get(pattern, "fields")).entrySet().stream().allMatch(each -> matches(each.getValue(), Json.get(fields, each.getKey())));
    }
}
