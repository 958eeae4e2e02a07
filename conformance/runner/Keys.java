package ormxml.runner;

import java.util.Arrays;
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

    private static Object[] columnsOf(Broker broker, Object entity) {
        OpenJPAStateManager state = broker.getStateManager(entity);
        ClassMapping mapping = (ClassMapping) state.getMetaData();
        JDBCStore store = (JDBCStore) broker.getStoreManager().getInnermostDelegate();
        return new Object[] {mapping.toDataStoreValue(entity, mapping.getPrimaryKeyColumns(), store)};
    }
}
