package ormxml.runner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.apache.openjpa.conf.OpenJPAConfiguration;
import org.apache.openjpa.enhance.PCEnhancer;
import org.apache.openjpa.jdbc.conf.JDBCConfigurationImpl;
import org.apache.openjpa.lib.util.Options;
import org.apache.openjpa.persistence.JPAFacadeHelper;
import org.apache.openjpa.persistence.OpenJPAEntityManagerFactory;
import org.apache.openjpa.persistence.PersistenceProviderImpl;
import org.apache.openjpa.util.ClassResolver;

/** One persistence unit, enhanced and open on a scratch database. */
final class Unit {
    /** A unit may ask for its keys to be read from tables, which are not there until they have been created. */
    private static final String NO_LIVE_SCHEMA = "dynamic";

    private final String descriptor;
    private final Map<String, Object> silenced;
    private final Connections connections;
    private final UnitLoader loader;
    private final Map<String, Object> entities = new HashMap<>();
    private final Map<String, Map<String, Object>> idsByScenario = new HashMap<>();
    private Map<String, Object> ids;
    private OpenJPAEntityManagerFactory factory;

    Unit(Object request) throws Exception {
        TimeZone.setDefault(TimeZone.getTimeZone(java.time.ZoneId.of(Json.text(request, "timeZone"))));
        descriptor = Json.text(request, "descriptor");
        silenced = Json.map(Json.get(request, "silenced"));
        connections = new Connections(Json.get(request, "database"));
        for (Object entity : Json.list(request, "entities")) entities.put(Json.text(entity, "name"), entity);

        List<Object> roots = new ArrayList<>(Json.list(request, "classPath"));
        enhance(roots, Json.text(request, "enhanced"));
        roots.add(0, Json.text(request, "enhanced"));
        loader = new UnitLoader(roots);
        Thread.currentThread().setContextClassLoader(loader);
    }

    /** The enhancer loads the classes as they are, so it gets a loader that is thrown away. */
    private void enhance(List<?> roots, String folder) throws Exception {
        try (UnitLoader plain = new UnitLoader(roots)) {
            Thread.currentThread().setContextClassLoader(plain);
            Options options = new Options();
            options.setProperty("properties", descriptor + "#conform");
            options.setProperty("directory", folder);
            // Its own temporary loader would hold a second copy of the types that a custom handler implements.
            options.setProperty("tmpClassLoader", "false");
            options.setProperty("schemaFactory", NO_LIVE_SCHEMA);
            OpenJPAConfiguration configuration = new JDBCConfigurationImpl();
            configuration.setConnectionFactory(connections.dataSource());
            try {
                PCEnhancer.run(configuration, new String[0], options);
            } finally {
                configuration.close();
            }
        }
    }

    void createSchema() {
        OpenJPAEntityManagerFactory creating = open(Map.of(
            "openjpa.jdbc.SynchronizeMappings", "buildSchema(ForeignKeys=true)", "openjpa.jdbc.SchemaFactory", NO_LIVE_SCHEMA));
        try {
            creating.createEntityManager().close();
        } finally {
            creating.close();
        }
    }

    private OpenJPAEntityManagerFactory open(Map<String, Object> more) {
        Map<String, Object> settings = new HashMap<>(more);
        settings.put("openjpa.ConnectionFactory", connections.dataSource());
        // While it parses a mapping file, OpenJPA would otherwise look for subclasses with its own loader, and find none.
        settings.put("openjpa.ClassResolver", (ClassResolver) (context, environment) -> loader);
        return new PersistenceProviderImpl().createEntityManagerFactory("conform", descriptor, settings);
    }

    /** A restart makes the factory forget the blocks of ids that it holds. */
    void begin(String scenario, boolean restart) throws ClassNotFoundException {
        idsByScenario.put(scenario, new LinkedHashMap<>());
        resume(scenario);
        if (factory != null && !restart) return;
        if (factory != null) factory.close();
        factory = open(Map.of());
        // Metadata is read when the first entity manager is made.
        factory.createEntityManager().close();
        for (String name : silenced.keySet()) {
            Class<?> type = Members.load(Json.text(entities.get(name), "className"));
            Callbacks.silence(JPAFacadeHelper.getMetaData(factory, type).getLifecycleMetaData(), Json.list(silenced, name));
        }
    }

    void resume(String scenario) {
        ids = idsByScenario.get(scenario);
    }

    Object play(Object step) {
        Map<String, Object> outcome = Json.object("ids", Json.object());
        try (Session session = new Session(factory, entities, ids)) {
            List<?> operations = Json.list(step, "operations");
            if (Json.get(step, "meanwhile") != null) {
                for (Object operation : operations) session.reach(operation);
                try (Session other = new Session(factory, entities, ids)) {
                    other.commit(Json.list(step, "meanwhile"), null);
                }
            }
            Object answer = session.commit(operations, Json.get(step, "query"));
            if (answer != null) outcome.put("answer", answer);
            outcome.put("ids", session.registerIds());
        } catch (Exception | LinkageError failure) {
            outcome.put("error", Failures.describe(failure));
        }
        return outcome;
    }

    Object run(Object program) {
        long pause = ((Number) Json.get(program, "pause")).longValue();
        return new Program(own -> new Session(factory, entities, own), pause).play(Json.list(program, "transactions"));
    }

    /** With `otherIds`, reads rows that ormxml wrote, under the ids that it gave them. */
    Object read(List<?> refs, Map<String, Object> otherIds) {
        Map<String, Object> objects = Json.object();
        Map<String, Object> reading = Json.object("objects", objects);
        try (Session session = new Session(factory, entities, new LinkedHashMap<>(ids))) {
            session.adoptIds(otherIds);
            for (Object ref : refs) objects.put((String) ref, session.read((String) ref));
        } catch (Exception | LinkageError failure) {
            reading.put("error", Failures.describe(failure));
        }
        return reading;
    }

    void close() throws Exception {
        try (loader; connections) {
            if (factory != null) factory.close();
        }
    }
}
