import java.io.Reader;
import java.io.StringWriter;
import java.lang.reflect.*;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.nio.file.*;
import java.sql.*;
import java.time.*;
import java.util.*;
import org.h2.tools.SimpleResultSet;

/**
 * A JDBC driver that tells OpenJPA that it is Oracle 19 or SQL Server 2019, has H2 run what it is sent, and appends each
 * write to a file with its values. The tables are there already, so DDL is dropped. The URL is `jdbc:recorder:` and H2's.
 */
public final class Recorder extends org.h2.Driver {
    private static final String PREFIX = "jdbc:recorder:";

    static {
        try {
            DriverManager.registerDriver(new Recorder());
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private interface Handler {
        Object handle(String name, Object[] args, Call onward) throws Throwable;
    }

    private interface Call {
        Object with(Object... args) throws Throwable;
    }

    private static <T> T wrap(Class<T> type, Object target, Handler handler) {
        return type.cast(Proxy.newProxyInstance(Recorder.class.getClassLoader(), new Class<?>[] {type}, (self, method, args) -> {
            if (method.getName().equals("equals")) return self == args[0];
            return handler.handle(method.getName(), args, given -> {
                try {
                    return method.invoke(target, given);
                } catch (InvocationTargetException failure) {
                    throw failure.getCause();
                }
            });
        }));
    }

    @Override
    public Connection connect(String url, Properties login) throws SQLException {
        if (!url.startsWith(PREFIX)) return null;
        Connection h2 = super.connect(url.substring(PREFIX.length()), new Properties());
        Path log = Path.of(login.getProperty("log"));
        boolean oracle = url.contains("MODE=Oracle");
        return wrap(Connection.class, h2, (name, args, onward) -> {
            if (name.equals("getMetaData")) return posing(h2.getMetaData(), oracle);
            if (name.equals("createStatement")) return wrap(Statement.class, null, (call, given, unused) -> nothing(call));
            if (!name.equals("prepareStatement")) return onward.with(args);
            String sql = (String) args[0];
            args[0] = forH2(sql);
            return recording((PreparedStatement) onward.with(args), sql, log, oracle);
        });
    }

    private static Object nothing(String call) {
        if (call.equals("execute")) return false;
        return call.equals("executeUpdate") || call.equals("hashCode") ? 0 : null;
    }

    private static String forH2(String sql) {
        if (sql.matches("(?s)(CREATE|ALTER) .*")) return "SET @nothing 0";
        return sql.replaceAll("\\.get(Clob|String)Val\\(\\)", "")
            .replace("@@IDENTITY", "SCOPE_IDENTITY()")
            .replace("extractValue(", "XPATH(")
            .replaceAll("([\\w.]+)\\.value\\(('[^']*'),'([^']*)'\\)", "CAST(XPATH($1, $2) AS $3)");
    }

    private static DatabaseMetaData posing(DatabaseMetaData h2, boolean oracle) {
        return wrap(DatabaseMetaData.class, h2, (name, args, onward) -> {
            switch (name) {
                case "getDriverName": return oracle ? "Oracle JDBC driver" : "Microsoft JDBC Driver 12.4 for SQL Server";
                case "getDatabaseProductName": return oracle ? "Oracle" : "Microsoft SQL Server";
                case "getDatabaseProductVersion": return oracle ? "Oracle Database 19c Release 19.0.0.0.0" : "15.00.2000";
                case "getDatabaseMajorVersion": case "getDriverMajorVersion": return oracle ? 19 : 15;
                case "getTables": case "getColumns": return new SimpleResultSet();
                default: return onward.with(args);
            }
        });
    }

    private static PreparedStatement recording(PreparedStatement h2, String sql, Path log, boolean oracle) {
        Map<Integer, Object> values = new TreeMap<>();
        return wrap(PreparedStatement.class, h2, (name, args, onward) -> {
            if (name.startsWith("set") && args.length > 1) {
                Object value = name.equals("setNull") ? null : plain(args[1], args[args.length - 1]);
                // SQL Server's driver sends a byte as a TINYINT, which has no sign.
                if (!oracle && value instanceof Byte) value = Byte.toUnsignedInt((Byte) value);
                values.put((Integer) args[0], value);
                h2.setObject((Integer) args[0], value);
                return null;
            }
            if (name.equals("addBatch") || name.equals("executeUpdate")) {
                StringJoiner line = new StringJoiner(",", "[", "]\n").add(Quoting.json(sql));
                for (Object value : values.values()) line.add(Quoting.value(value));
                Files.writeString(log, line.toString(), StandardOpenOption.APPEND);
            }
            Object result = onward.with(args);
            return name.equals("executeQuery") ? asVendors((ResultSet) result, oracle) : result;
        });
    }

    /** Dates and times cross as the wall clock, and a time on the first day of 1970, as both vendors' drivers send them. */
    private static Object plain(Object value, Object last) throws Exception {
        if (value instanceof Reader) {
            StringWriter text = new StringWriter();
            ((Reader) value).transferTo(text);
            return text.toString();
        }
        if (value instanceof java.io.InputStream) return ((java.io.InputStream) value).readAllBytes();
        if (value instanceof LocalTime) return LocalDate.EPOCH.atTime((LocalTime) value);
        if (!(value instanceof java.util.Date)) return value;
        Calendar at = last instanceof Calendar ? (Calendar) ((Calendar) last).clone() : Calendar.getInstance();
        at.setTime((java.util.Date) value);
        LocalDate date = LocalDate.of(at.get(Calendar.YEAR), at.get(Calendar.MONTH) + 1, at.get(Calendar.DATE));
        int nanos = value instanceof Timestamp ? ((Timestamp) value).getNanos() : at.get(Calendar.MILLISECOND) * 1_000_000;
        LocalTime time = LocalTime.of(at.get(Calendar.HOUR_OF_DAY), at.get(Calendar.MINUTE), at.get(Calendar.SECOND), nanos);
        if (value instanceof java.sql.Date) return date.atStartOfDay();
        return (value instanceof Time ? LocalDate.EPOCH : date).atTime(time);
    }

    /** H2 would use the zone that the JVM had at its start, and keep the trailing zeros that a NUMBER does not store. */
    private static ResultSet asVendors(ResultSet h2, boolean oracle) {
        return wrap(ResultSet.class, h2, (name, args, onward) -> {
            if (!oracle && name.equals("getByte")) return (byte) h2.getShort((Integer) args[0]);
            if (!name.matches("get(Timestamp|Date|Time)")) {
                Object value = onward.with(args);
                boolean number = oracle && value instanceof BigDecimal;
                return number ? new BigDecimal(((BigDecimal) value).stripTrailingZeros().toPlainString()) : value;
            }
            String text = h2.getString((Integer) args[0]);
            if (text == null) return null;
            Timestamp stored = Timestamp.valueOf(text.contains(" ") ? text : text.contains(":") ? "1970-01-01 " + text : text + " 00:00:00");
            if (name.equals("getTimestamp")) return stored;
            return name.equals("getDate") ? java.sql.Date.valueOf(stored.toLocalDateTime().toLocalDate()) : new Time(stored.getTime());
        });
    }
}
