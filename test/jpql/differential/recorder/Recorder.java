import firm.*;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.nio.file.*;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Instant;
import java.util.*;
import javax.persistence.*;
import org.apache.openjpa.lib.jdbc.*;
import org.apache.openjpa.persistence.OpenJPAPersistence;

/** Arguments: a JDBC URL of an empty PostgreSQL database, a file with a query on each line, the folder to write to. */
public class Recorder {
    private static final List<String> ddl = new ArrayList<>();

    public static class Listener extends AbstractJDBCListener {
        @Override
        public void beforeExecuteStatement(JDBCEvent event) {
            if (event.getSQL() != null && event.getSQL().matches("(CREATE|ALTER) .*")) ddl.add(event.getSQL() + ";");
        }
    }

    public static void main(String[] args) throws Exception {
        Map<String, String> settings = new HashMap<>();
        settings.put("openjpa.ConnectionURL", args[0]);
        settings.put("openjpa.ConnectionDriverName", "org.postgresql.Driver");
        settings.put("openjpa.jdbc.SynchronizeMappings", "buildSchema");
        settings.put("openjpa.jdbc.JDBCListeners", Listener.class.getName());
        settings.put("openjpa.jdbc.QuerySQLCache", "false");
        settings.put("openjpa.QueryCompilationCache", "false");
        settings.put("openjpa.DynamicEnhancementAgent", "false");
        EntityManagerFactory factory = Persistence.createEntityManagerFactory("firm", settings);
        EntityManager em = factory.createEntityManager();
        em.getTransaction().begin();
        new Rows(em).write();
        em.getTransaction().commit();
        List<String> rows = rows(em);
        List<String> answers = new ArrayList<>();
        for (String line : Files.readAllLines(Paths.get(args[1]))) {
            answers.add("{\"query\":" + quoted(line) + "," + answer(factory, line, rows) + "}");
        }
        Files.write(Paths.get(args[2], "schema.sql"), ddl);
        Files.write(Paths.get(args[2], "rows.txt"), rows);
        Files.write(Paths.get(args[2], "answers.jsonl"), answers);
        factory.close();
    }

    private static String answer(EntityManagerFactory factory, String line, List<String> before) throws Exception {
        EntityManager em = factory.createEntityManager();
        em.getTransaction().begin();
        try {
            Query query = query(em, line.split(" ;; "));
            if (!line.matches("(?i)(native )?(update|delete) .*")) return "\"answer\":" + json(em, query.getResultList());
            int count = query.executeUpdate();
            em.flush();
            List<String> gone = new ArrayList<>(before), added = rows(em);
            gone.removeAll(added);
            added.removeAll(before);
            return "\"answer\":{\"count\":" + count + ",\"gone\":" + json(em, gone) + ",\"added\":" + json(em, added) + "}";
        } catch (RuntimeException refusal) {
            System.err.println("refused: " + line + ": " + refusal);
            return "\"refused\":true";
        } finally {
            if (em.getTransaction().isActive()) em.getTransaction().rollback();
            em.close();
        }
    }

    private static Query query(EntityManager em, String[] parts) throws Exception {
        String text = parts[0];
        Query query = text.startsWith("named ") ? em.createNamedQuery(text.substring(6))
                : text.startsWith("native ") ? em.createNativeQuery(text.substring(7)) : em.createQuery(text);
        for (String setting : Arrays.copyOfRange(parts, 1, parts.length)) {
            String name = setting.split("=", 2)[0], value = setting.split("=", 2)[1];
            if (name.equals("first")) query.setFirstResult(Integer.parseInt(value));
            else if (name.equals("max")) query.setMaxResults(Integer.parseInt(value));
            else if (name.startsWith("?")) query.setParameter(Integer.parseInt(name.substring(1)), value(em, value));
            else query.setParameter(name.substring(1), value(em, value));
        }
        return query;
    }

    private static Object value(EntityManager em, String written) throws Exception {
        if (written.equals("null")) return null;
        if (written.startsWith("[")) {
            List<Object> items = new ArrayList<>();
            for (String item : written.substring(1, written.length() - 1).split(", ")) {
                if (!item.isEmpty()) items.add(value(em, item));
            }
            return items;
        }
        String type = written.split(" ", 2)[0], text = written.split(" ", 2)[1];
        switch (type) {
            case "string": return text;
            case "char": return text.charAt(0);
            case "int": return Integer.valueOf(text);
            case "long": return Long.valueOf(text);
            case "double": return Double.valueOf(text);
            case "decimal": return new BigDecimal(text);
            case "boolean": return Boolean.valueOf(text);
            case "date": return Date.from(Instant.parse(text));
            case "level": return Level.valueOf(text);
            case "shift": return Shift.valueOf(text);
            case "class": return Class.forName("firm." + text);
            case "result": return em.createQuery(text).getSingleResult();
            default: throw new Exception("Unknown type " + type);
        }
    }

    /** Every row as PostgreSQL writes it, after its table's name. */
    private static List<String> rows(EntityManager em) throws Exception {
        List<String> rows = new ArrayList<>();
        try (Connection connection = (Connection) OpenJPAPersistence.cast(em).getConnection();
                Statement statement = connection.createStatement()) {
            for (String table : column(statement, "select tablename from pg_tables where schemaname = 'public'")) {
                for (String row : column(statement, "select t::text from " + table + " t")) rows.add(table + " " + row);
            }
        }
        Collections.sort(rows);
        return rows;
    }

    private static List<String> column(Statement statement, String sql) throws Exception {
        List<String> values = new ArrayList<>();
        try (ResultSet result = statement.executeQuery(sql)) {
            while (result.next()) values.add(result.getString(1));
        }
        return values;
    }

    /** A value in the form that ormxml gives it in, with a mark on the types that JSON lacks. */
    private static String json(EntityManager em, Object value) throws Exception {
        if (value == null || value instanceof Boolean) return String.valueOf(value);
        if (value instanceof Long) return quoted(value + "n");
        if (value instanceof BigDecimal) return quoted(((BigDecimal) value).toPlainString());
        if (value instanceof Number) return value.toString();
        if (value instanceof Date) return quoted("date " + ((Date) value).getTime());
        if (value instanceof Class) return quoted(((Class<?>) value).getSimpleName());
        if (value instanceof String || value instanceof Character || value instanceof Enum) return quoted(value.toString());
        if (value instanceof Object[]) return json(em, Arrays.asList((Object[]) value));
        if (value instanceof Collection) {
            StringJoiner items = new StringJoiner(",", "[", "]");
            for (Object item : (Collection<?>) value) items.add(json(em, item));
            return items.toString();
        }
        if (value instanceof Map.Entry) {
            Map.Entry<?, ?> entry = (Map.Entry<?, ?>) value;
            return "{\"key\":" + json(em, entry.getKey()) + ",\"value\":" + json(em, entry.getValue()) + "}";
        }
        if (value.getClass().isAnnotationPresent(Entity.class)) return quoted(value.getClass().getSimpleName() + " " + id(value));
        StringJoiner fields = new StringJoiner(",", "{", "}");
        for (Field field : value.getClass().getFields()) {
            if (!Modifier.isStatic(field.getModifiers())) fields.add(quoted(field.getName()) + ":" + json(em, field.get(value)));
        }
        return fields.toString();
    }

    private static Object id(Object entity) throws Exception {
        if (entity instanceof Room) return ((Room) entity).building + "/" + ((Room) entity).door;
        if (entity instanceof Booking) return ((Booking) entity).slot.dayNo + "/" + ((Booking) entity).slot.hourNo;
        if (entity instanceof Note) return ((Note) entity).text;
        return entity.getClass().getField(entity instanceof Country ? "code" : "id").get(entity);
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
