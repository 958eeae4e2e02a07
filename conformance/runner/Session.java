package ormxml.runner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.openjpa.jdbc.meta.ClassMapping;
import org.apache.openjpa.kernel.Broker;
import org.apache.openjpa.persistence.JPAFacadeHelper;
import org.apache.openjpa.persistence.OpenJPAEntityManager;
import org.apache.openjpa.persistence.OpenJPAEntityManagerFactory;
import org.apache.openjpa.persistence.OpenJPAQuery;

/** Carries out operations, queries and reads in one entity manager: the twin of src/conformance/play/node-side.ts. */
final class Session implements AutoCloseable {
    final OpenJPAEntityManager em;
    private final Map<String, Object> entities;
    private final Map<String, Object> ids;
    final Map<String, Object> made = new LinkedHashMap<>();
    private final Values values = new Values(this);

    Session(OpenJPAEntityManagerFactory factory, Map<String, Object> entities, Map<String, Object> ids) {
        this.em = factory.createEntityManager();
        this.entities = entities;
        this.ids = ids;
    }

    /** Returns the query's answer, if there is a query. */
    Object commit(List<?> operations, Object query) throws Exception {
        em.getTransaction().begin();
        perform(operations);
        Object answer = query == null ? null : answer(query);
        em.getTransaction().commit();
        return answer;
    }

    /** Notes the ids of the objects that were made, and returns those that are one value. */
    Map<String, Object> registerIds() {
        Map<String, Object> simple = Json.object();
        made.forEach((ref, object) -> {
            Object id = em.getObjectId(object);
            if (id != null) ids.put(ref, id);
            if (Json.get(shapeOf(ref), "id") != null) simple.put(ref, Scalars.plain(id));
        });
        return simple;
    }

    /** Those of the ids that are one value. */
    Map<String, Object> simpleIds(Map<String, Object> all) {
        Map<String, Object> simple = Json.object();
        all.forEach((ref, id) -> {
            if (Json.get(shapeOf(ref), "id") != null) simple.put(ref, Scalars.plain(id));
        });
        return simple;
    }

    void adoptIds(Map<String, Object> data) throws Exception {
        Map<Object, Object> uuids = new HashMap<>();
        for (Map.Entry<String, Object> id : data.entrySet()) {
            Object other = Scalars.build(Json.get(shapeOf(id.getKey()), "id"), id.getValue());
            Object own = ids.put(id.getKey(), other);
            if ((own instanceof String || own instanceof UUID) && !own.equals(other)) uuids.put(own, other);
        }
        if (uuids.isEmpty()) return;
        for (Map.Entry<String, Object> id : ids.entrySet()) {
            if (!data.containsKey(id.getKey())) id.setValue(Keys.withOtherParts(id.getValue(), uuids));
        }
    }

    Object read(String ref) throws Exception {
        Object object = lookUp(ref);
        if (object == null) return null;
        return Json.object("type", nameOf(object), "fields", values.fields(object, slotsOf(ref), mappingOf(ref)));
    }

    /** The attribute that an operation is about, loaded. */
    Edit reach(Object operation) throws Exception {
        String ref = Json.text(operation, "ref");
        Edit edit = null;
        for (Object step : Json.list(operation, "path")) {
            String name = (String) step;
            edit = edit != null ? edit.inside(name) : new Edit(values, find(ref), name, Site.slot(slotsOf(ref), mappingOf(ref), name));
        }
        return edit;
    }

    Object find(String ref) throws Exception {
        Object object = made.containsKey(ref) ? made.get(ref) : lookUp(ref);
        if (object == null) throw new IllegalStateException(ref + " is not there.");
        return object;
    }

    Object idOf(String ref) {
        return made.containsKey(ref) ? em.getObjectId(made.get(ref)) : ids.get(ref);
    }

    /** An id class's own equals cannot be relied on, so the key columns are compared as well. */
    String refOf(Object object) {
        for (Map.Entry<String, Object> each : made.entrySet()) if (each.getValue() == object) return each.getKey().replace("'", "");
        String prefix = nameOf(object) + "#";
        List<String> refs = ids.keySet().stream().filter(ref -> ref.startsWith(prefix)).collect(Collectors.toList());
        Object id = em.getObjectId(object);
        for (String ref : refs) if (Objects.equals(ids.get(ref), id)) return ref;
        for (String ref : refs) if (Keys.sameRow(broker(), em.find(object.getClass(), ids.get(ref)), object)) return ref;
        if (Keys.sharesTable(broker(), object)) return prefix + "?";
        throw new IllegalStateException("It gives a " + nameOf(object) + " that has none of the ids which it reported.");
    }

    Broker broker() {
        return JPAFacadeHelper.toBroker(em);
    }

    void perform(List<?> operations) throws Exception {
        Map<String, Object> doomed = new HashMap<>();
        for (Object operation : operations) {
            String ref = Json.text(operation, "ref");
            if (Json.text(operation, "op").equals("create")) made.put(ref, Members.instantiate(classOf(ref)));
            if (Json.text(operation, "op").equals("remove")) doomed.put(ref, find(ref));
        }
        for (Object operation : operations) {
            String ref = Json.text(operation, "ref");
            switch (Json.text(operation, "op")) {
                case "create":
                    values.fill(made.get(ref), slotsOf(ref), mappingOf(ref), Json.get(operation, "fields"));
                    if (!Json.flag(operation, "cascaded")) em.persist(made.get(ref));
                    break;
                case "remove":
                    em.remove(doomed.get(ref));
                    break;
                case "flush":
                    em.flush();
                    break;
                default:
                    reach(operation).apply(operation);
            }
        }
    }

    @SuppressWarnings("rawtypes")
    Object answer(Object call) throws Exception {
        String name = Json.text(call, "name");
        OpenJPAQuery query = name == null ? em.createQuery(Json.text(call, "text")) : em.createNamedQuery(name);
        for (Object parameter : Json.list(call, "parameters")) {
            Object key = Json.get(parameter, "key");
            Object value = values.build(new Site(Json.get(parameter, "shape"), null), Json.get(parameter, "value"), Object.class);
            if (key instanceof String) query.setParameter((String) key, value);
            else query.setParameter(((Number) key).intValue(), value);
        }
        if (Json.flag(call, "updates")) return query.executeUpdate();
        return Json.object(Json.flag(call, "ordered") ? "list" : "bag", results(query.getResultList().toArray()));
    }

    private List<Object> results(Object[] items) {
        List<Object> data = new ArrayList<>();
        for (Object item : items) {
            if (item instanceof Object[]) data.add(Json.object("list", results((Object[]) item)));
            else data.add(item != null && nameOf(item) != null ? Json.object("ref", refOf(item)) : Scalars.plain(item));
        }
        return data;
    }

    private Object lookUp(String ref) throws Exception {
        return ids.containsKey(ref) ? em.find(classOf(ref), ids.get(ref)) : null;
    }

    private String nameOf(Object object) {
        for (Object shape : entities.values()) {
            if (object.getClass().getName().equals(Json.text(shape, "className"))) return Json.text(shape, "name");
        }
        return null;
    }

    private Object shapeOf(String ref) {
        return entities.get(ref.substring(0, ref.lastIndexOf('#')));
    }

    private List<?> slotsOf(String ref) {
        return Json.list(shapeOf(ref), "slots");
    }

    private Class<?> classOf(String ref) throws ClassNotFoundException {
        return Members.load(Json.text(shapeOf(ref), "className"));
    }

    private ClassMapping mappingOf(String ref) throws ClassNotFoundException {
        return (ClassMapping) JPAFacadeHelper.getMetaData(em, classOf(ref));
    }

    @Override
    public void close() {
        if (!em.isOpen()) return;
        if (em.getTransaction().isActive()) em.getTransaction().rollback();
        em.close();
    }
}
