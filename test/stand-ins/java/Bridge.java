import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.sql.*;
import java.util.*;
import java.util.concurrent.*;
import org.h2.tools.Server;

/**
 * Runs SQL on H2 for the tests. A request is a line of four fields: its id, a session, a verb, and base64 text. Each
 * answer is a line of JSON. The first line is the loopback port on which other JVMs reach the same databases.
 */
public final class Bridge {
    private static final Map<String, Connection> sessions = new ConcurrentHashMap<>();
    private static final Map<String, Statement> running = new ConcurrentHashMap<>();

    public static void main(String[] args) throws Exception {
        System.setProperty("h2.bindAddress", "127.0.0.1");
        System.out.println(Server.createTcpServer("-tcpPort", "0").start().getPort());
        ExecutorService threads = Executors.newCachedThreadPool();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = requests.readLine()) != null; ) {
            String[] fields = line.split(" ", -1);
            threads.execute(() -> System.out.println("{\"id\":" + fields[0] + answer(fields) + "}"));
        }
        Runtime.getRuntime().halt(0);
    }

    private static String answer(String[] fields) {
        String session = fields[1];
        String text = new String(Base64.getDecoder().decode(fields[3]), StandardCharsets.UTF_8);
        try {
            switch (fields[2]) {
                case "open": sessions.put(session, DriverManager.getConnection(text)); return "";
                case "close": sessions.remove(session).close(); return "";
                case "cancel": if (running.containsKey(session)) running.get(session).cancel(); return "";
                default: return run(session, text);
            }
        } catch (Exception failure) {
            int code = failure instanceof SQLException ? ((SQLException) failure).getErrorCode() : 0;
            return ",\"error\":{\"code\":" + code + ",\"message\":" + Quoting.json(String.valueOf(failure.getMessage())) + "}";
        }
    }

    private static String run(String session, String sql) throws SQLException {
        try (Statement statement = sessions.get(session).createStatement()) {
            running.put(session, statement);
            if (!statement.execute(sql)) return ",\"count\":" + statement.getUpdateCount();
            ResultSet result = statement.getResultSet();
            ResultSetMetaData about = result.getMetaData();
            StringJoiner columns = new StringJoiner(",", "[", "]");
            for (int i = 1; i <= about.getColumnCount(); i++) {
                columns.add("{\"name\":" + Quoting.json(about.getColumnLabel(i)) + ",\"type\":" + Quoting.json(about.getColumnTypeName(i))
                    + ",\"precision\":" + about.getPrecision(i) + ",\"scale\":" + about.getScale(i) + "}");
            }
            StringJoiner rows = new StringJoiner(",", "[", "]");
            while (result.next()) {
                StringJoiner row = new StringJoiner(",", "[", "]");
                for (int i = 1; i <= about.getColumnCount(); i++) {
                    boolean binary = about.getColumnTypeName(i).startsWith("BINARY");
                    row.add(Quoting.value(binary ? result.getBytes(i) : result.getString(i)));
                }
                rows.add(row.toString());
            }
            return ",\"columns\":" + columns + ",\"rows\":" + rows;
        } finally {
            running.remove(session);
        }
    }
}
