package ormxml.runner;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.apache.openjpa.jdbc.kernel.JDBCStore;
import org.apache.openjpa.kernel.Broker;

/** Values of the application's own classes, built from their stored form by its own handler, converter or factory. */
final class Coded {
    private Coded() {}

    static Object build(Site site, Object datum, Broker broker) throws Exception {
        List<?> shapes = Json.list(site.shape, "stored");
        Object[] stored = new Object[shapes.size()];
        for (int i = 0; i < stored.length; i++) stored[i] = Scalars.build(shapes.get(i), Json.list(datum, "list").get(i));
        switch (Json.text(site.shape, "by")) {
            case "handler": return site.mapping.getHandler().toObjectValue(site.mapping, stored.length == 1 ? stored[0] : stored);
            case "converter": return convert(site, "convertToEntityAttribute", stored[0]);
            default: return site.mapping.getFieldMapping().getFieldValue(stored[0], broker);
        }
    }

    static Object describe(Site site, Object value, Broker broker) throws Exception {
        List<?> shapes = Json.list(site.shape, "stored");
        Object stored = takeApart(site, value, broker);
        List<Object> data = new ArrayList<>();
        for (int i = 0; i < shapes.size(); i++) {
            data.add(Scalars.describe(shapes.get(i), shapes.size() == 1 ? stored : ((Object[]) stored)[i]));
        }
        return Json.object("list", data);
    }

    private static Object takeApart(Site site, Object value, Broker broker) throws Exception {
        switch (Json.text(site.shape, "by")) {
            case "handler":
                JDBCStore store = (JDBCStore) broker.getStoreManager().getInnermostDelegate();
                return site.mapping.getHandler().toDataStoreValue(site.mapping, value, store);
            case "converter": return convert(site, "convertToDatabaseColumn", value);
            default: return site.mapping.getFieldMapping().getExternalValue(value, broker);
        }
    }

    private static Object convert(Site site, String direction, Object value) throws Exception {
        Class<?> converter = Members.load(Json.text(site.shape, "code"));
        Method method = converter.getMethod(direction, Object.class);
        method.setAccessible(true);
        return method.invoke(Members.instantiate(converter), value);
    }
}
