package ormxml.runner;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Properties;
import javax.sql.DataSource;

/** The only way that OpenJPA has to a database: a small pool over the scratch database. */
final class Connections implements AutoCloseable {
    private final String url;
    private final boolean oneSession;
    private final Properties login = new Properties();
    private final Deque<Connection> idle = new ArrayDeque<>();
    private final List<Connection> opened = new ArrayList<>();

    Connections(Object target) {
        url = Json.text(target, "url");
        oneSession = Json.flag(target, "oneSession");
        login.putAll(Json.map(Json.get(target, "login")));
        // Statements prepared on the server would outlive this unit's tables.
        login.put("prepareThreshold", "0");
    }

    DataSource dataSource() {
        return proxy(DataSource.class, (self, method, args) -> {
            switch (method.getName()) {
                case "getConnection": return proxy(Connection.class, new Loan(take()));
                case "equals": return self == args[0];
                case "hashCode": case "getLoginTimeout": return 0;
                case "isWrapperFor": return false;
                case "toString": return "scratch database";
                default: return null;
            }
        });
    }

    private Connection take() throws SQLException {
        if (idle.isEmpty()) {
            idle.push(DriverManager.getConnection(url, login));
            opened.add(idle.peek());
        }
        return oneSession ? idle.peek() : idle.pop();
    }

    /** On a shared session, a transaction that begins within another (as one on an id table does) is a savepoint. */
    private final class Loan implements InvocationHandler {
        private final Connection connection;
        private boolean inTransaction;
        private Savepoint nested;
        private boolean returned;

        Loan(Connection connection) {
            this.connection = connection;
        }

        @Override
        public Object invoke(Object self, Method method, Object[] args) throws Throwable {
            String name = method.getName();
            if (name.equals("equals")) return self == args[0];
            if (name.equals("isClosed")) return returned;
            if (name.equals("getAutoCommit")) return !inTransaction;
            if (name.equals("close")) giveBack();
            else if (name.equals("setAutoCommit")) setInTransaction(!(Boolean) args[0]);
            else if (name.equals("commit") && nested != null) nested = connection.setSavepoint();
            else if (name.equals("rollback") && args == null) rollBack();
            else return delegate(method, args);
            return null;
        }

        private Object delegate(Method method, Object[] args) throws Throwable {
            try {
                return method.invoke(connection, args);
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        }

        private void setInTransaction(boolean wanted) throws SQLException {
            if (wanted == inTransaction) return;
            inTransaction = wanted;
            if (nested != null) nested = null;
            else if (wanted && !connection.getAutoCommit()) nested = connection.setSavepoint();
            else connection.setAutoCommit(!wanted);
        }

        private void rollBack() throws SQLException {
            if (nested != null) connection.rollback(nested);
            else if (inTransaction) connection.rollback();
        }

        private void giveBack() throws SQLException {
            if (returned || connection.isClosed()) return;
            returned = true;
            rollBack();
            setInTransaction(false);
            if (!oneSession) idle.push(connection);
        }
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(Connections.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    @Override
    public void close() throws SQLException {
        for (Connection connection : opened) connection.close();
    }
}
