package ormxml.runner;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.sql.DataSource;

/** The only way that OpenJPA has to a database: a small pool over the scratch databases. */
final class Connections implements AutoCloseable {
    private final Properties login = new Properties();
    private final Map<String, Deque<Connection>> idle = new HashMap<>();
    private final List<Connection> opened = new ArrayList<>();
    private String url;

    Connections(Map<String, Object> login) {
        this.login.putAll(login);
    }

    void aimAt(String url) {
        this.url = url;
    }

    DataSource dataSource() {
        return proxy(DataSource.class, (self, method, args) -> {
            switch (method.getName()) {
                case "getConnection": return borrow();
                case "equals": return self == args[0];
                case "hashCode": case "getLoginTimeout": return 0;
                case "isWrapperFor": return false;
                case "toString": return "scratch database";
                default: return null;
            }
        });
    }

    private Connection borrow() throws SQLException {
        Deque<Connection> pool = idle.computeIfAbsent(url, key -> new ArrayDeque<>());
        if (pool.isEmpty()) {
            pool.push(DriverManager.getConnection(url, login));
            opened.add(pool.peek());
        }
        Connection connection = pool.pop();
        boolean[] returned = {false};
        return proxy(Connection.class, (self, method, args) -> {
            if (method.getName().equals("isClosed")) return returned[0];
            if (method.getName().equals("equals")) return self == args[0];
            if (method.getName().equals("close")) {
                if (!returned[0]) giveBack(connection, pool);
                returned[0] = true;
                return null;
            }
            try {
                return method.invoke(connection, args);
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        });
    }

    private static void giveBack(Connection connection, Deque<Connection> pool) throws SQLException {
        if (connection.isClosed()) return;
        if (!connection.getAutoCommit()) connection.rollback();
        connection.setAutoCommit(true);
        pool.push(connection);
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(Connections.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    @Override
    public void close() throws SQLException {
        for (Connection connection : opened) connection.close();
    }
}
