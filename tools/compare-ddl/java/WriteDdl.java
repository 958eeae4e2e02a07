import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Has OpenJPA build the schema of units. Each line of input is FOLDER, UNIT, DIALECT and any properties of the
 * dictionary, between tabs. The DDL goes to FOLDER/DIALECT.sql, or OpenJPA's refusal to FOLDER/DIALECT.refused.
 * Reflection serves javax and jakarta alike.
 */
public final class WriteDdl {
    public static void main(String[] args) throws Exception {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = input.readLine()) != null; ) {
            String[] job = line.split("\t");
            Path folder = Path.of(job[0]);
            try {
                Files.writeString(folder.resolve(job[2] + ".sql"), ddl(folder, job[1], job[2], job.length > 3 ? job[3] : ""));
            } catch (Exception | LinkageError | StackOverflowError failure) {
                StringBuilder causes = new StringBuilder();
                for (Throwable cause = failure; cause != null; cause = cause.getCause()) causes.insert(0, cause + "\n");
                Files.writeString(folder.resolve(job[2] + ".refused"), causes);
            }
        }
        System.exit(0);
    }

    private static String ddl(Path folder, String unit, String dialect, String dictionary) throws Exception {
        PaperDatabase database = new PaperDatabase(dialect);
        Map<String, Object> settings = new HashMap<>();
        // Whatever connection the unit names, OpenJPA gets this one.
        settings.put("openjpa.ConnectionFactory", database.dataSource());
        settings.put("openjpa.ConnectionFactory2", database.dataSource());
        settings.put("openjpa.ConnectionURL", "jdbc:" + dialect + ":paper");
        settings.put("openjpa.jdbc.DBDictionary", dialect + "(" + dictionary + ")");
        settings.put("openjpa.jdbc.SynchronizeMappings", "buildSchema(ForeignKeys=true)");
        settings.put("openjpa.TransactionMode", "local");
        settings.put("openjpa.ConnectionFactoryMode", "local");
        settings.put("openjpa.RemoteCommitProvider", "sjvm");
        settings.put("openjpa.RuntimeUnenhancedClasses", "warn");
        settings.put("openjpa.DynamicEnhancementAgent", "false");
        settings.put("openjpa.Log", "none");

        Thread.currentThread().setContextClassLoader(new URLClassLoader(new URL[] {folder.toUri().toURL()}, WriteDdl.class.getClassLoader()));
        Object provider = Class.forName("org.apache.openjpa.persistence.PersistenceProviderImpl").getConstructor().newInstance();
        Object factory = provider.getClass().getMethod("createEntityManagerFactory", String.class, String.class, Map.class)
            .invoke(provider, unit, "META-INF/compared.xml", settings);
        try {
            factory.getClass().getMethod("createEntityManager").invoke(factory);
        } finally {
            factory.getClass().getMethod("close").invoke(factory);
        }
        return database.statements.stream().filter(sql -> sql.matches("(?s)(CREATE|ALTER) .*")).map(sql -> sql + ";\n").collect(Collectors.joining());
    }
}
