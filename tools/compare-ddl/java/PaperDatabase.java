import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/** An empty database that exists on paper only: it introduces itself as a real product, and notes the SQL it is sent. */
public final class PaperDatabase implements InvocationHandler {
    private static final Map<String, Map<String, Object>> PRODUCTS = Map.of(
        "postgres", product("PostgreSQL", "15.0", 15, "PostgreSQL JDBC Driver", "storesLowerCaseIdentifiers"),
        "oracle", product("Oracle", "Oracle Database 19c Release 19.0.0.0.0", 19, "Oracle JDBC driver", "storesUpperCaseIdentifiers"),
        "sqlserver", product("Microsoft SQL Server", "15.00.2000", 15, "Microsoft JDBC Driver 12.4 for SQL Server", "storesMixedCaseIdentifiers"),
        "db2", product("DB2/LINUXX8664", "SQL11050", 11, "IBM Data Server Driver for JDBC and SQLJ", "storesUpperCaseIdentifiers"));

    public final List<String> statements = new ArrayList<>();
    private final String dialect;

    public PaperDatabase(String dialect) {
        this.dialect = dialect;
    }

    private static Map<String, Object> product(String name, String version, int major, String driver, String folding) {
        return Map.of("getDatabaseProductName", name, "getDatabaseProductVersion", version, "getDatabaseMajorVersion", major,
            "getDriverName", driver, "getDriverMajorVersion", major, "getJDBCMajorVersion", 4, "getIdentifierQuoteString", "\"",
            "supportsMixedCaseQuotedIdentifiers", true, folding, true);
    }

    public DataSource dataSource() {
        return (DataSource) proxy(DataSource.class);
    }

    private Object proxy(Class<?> type) {
        return Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, this);
    }

    @Override
    public Object invoke(Object self, Method method, Object[] args) {
        String name = method.getName();
        Class<?> result = method.getReturnType();
        if (name.equals("equals")) return self == args[0];
        if (name.equals("hashCode")) return System.identityHashCode(self);
        if (name.equals("getURL")) return "jdbc:" + dialect + ":paper";
        if (name.matches("execute.*|prepareStatement") && args != null) statements.add((String) args[0]);
        if (PRODUCTS.get(dialect).containsKey(name)) return PRODUCTS.get(dialect).get(name);
        if (result.isInterface()) return proxy(result);
        if (result == String.class) return "";
        return result.isPrimitive() && result != void.class ? Array.get(Array.newInstance(result, 1), 0) : null;
    }
}
