package ormxml.runner;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import org.apache.openjpa.jdbc.kernel.JDBCStore;
import org.apache.openjpa.jdbc.meta.ClassMapping;
import org.apache.openjpa.kernel.Broker;
import org.apache.openjpa.kernel.OpenJPAStateManager;

/** Tells rows apart by their key columns, since an id class may have a faulty equals, or none. */
final class Keys {
    private Keys() {}

    static boolean sameRow(Broker broker, Object one, Object other) {
        return one != null && other != null && Arrays.deepEquals(columnsOf(broker, one), columnsOf(broker, other));
    }

    /** Whether an entity of another hierarchy has the same table, so that each is given the other's rows. */
    static boolean sharesTable(Broker broker, Object entity) {
        ClassMapping own = (ClassMapping) broker.getStateManager(entity).getMetaData();
        return Arrays.stream(own.getMappingRepository().getMappings())
            .anyMatch(other -> other.getTable() == own.getTable() && rootOf(other) != rootOf(own));
    }

    private static ClassMapping rootOf(ClassMapping mapping) {
        ClassMapping parent = mapping.getJoinablePCSuperclassMapping();
        return parent == null ? mapping : rootOf(parent);
    }

    /** A composite id may hold the generated uuid of another object, for which each side has its own. */
    static Object withOtherParts(Object id, Map<Object, Object> uuids) throws ReflectiveOperationException {
        if (id == null) return null;
        if (!isOfApplication(id.getClass()) || id instanceof Enum) return uuids.getOrDefault(id, id);
        Object copy = Members.instantiate(id.getClass());
        for (Class<?> type = id.getClass(); isOfApplication(type); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) || Modifier.isTransient(field.getModifiers())) continue;
                field.setAccessible(true);
                field.set(copy, withOtherParts(field.get(id), uuids));
            }
        }
        return copy;
    }

    private static boolean isOfApplication(Class<?> type) {
        return type.getClassLoader() instanceof UnitLoader;
    }

    private static Object[] columnsOf(Broker broker, Object entity) {
        OpenJPAStateManager state = broker.getStateManager(entity);
        ClassMapping mapping = (ClassMapping) state.getMetaData();
        JDBCStore store = (JDBCStore) broker.getStoreManager().getInnermostDelegate();
        return new Object[] {mapping.toDataStoreValue(entity, mapping.getPrimaryKeyColumns(), store)};
    }
}
