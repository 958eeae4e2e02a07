package ormxml.runner;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.openjpa.persistence.OpenJPAEntityManager;

/** Plays one program: the twin of src/conformance/programs/node-program.ts. */
final class Program {
    private final Map<String, Object> ids = new LinkedHashMap<>();
    /** The ids that a rollback leaves. */
    private Map<String, Object> committed = new LinkedHashMap<>();
    private final List<Object> answers = new ArrayList<>();
    private final Function<Map<String, Object>, Session> sessions;
    private final long pause;
    private Session session;

    Program(Function<Map<String, Object>, Session> sessions, long pause) {
        this.sessions = sessions;
        this.pause = pause;
        this.session = sessions.apply(ids);
    }

    Object play(List<?> transactions) {
        Map<String, Object> outcome = Json.object("answers", answers);
        int ended = 0;
        try {
            for (; ended < transactions.size(); ended++) transaction(transactions.get(ended));
        } catch (Exception | LinkageError | StackOverflowError failure) {
            outcome.put("error", Failures.describe(failure));
        } finally {
            session.close();
        }
        outcome.put("ended", ended);
        outcome.put("ids", session.simpleIds(committed));
        return outcome;
    }

    private void transaction(Object transaction) throws Exception {
        if (Json.flag(transaction, "fresh")) renew();
        Thread.sleep(pause);
        session.em.getTransaction().begin();
        for (Object call : Json.list(transaction, "calls")) call(call);
        if (Json.text(transaction, "end").equals("commit")) {
            session.em.getTransaction().commit();
            noteIds(session, ids);
            committed = new LinkedHashMap<>(ids);
        } else {
            session.em.getTransaction().rollback();
            ids.clear();
            ids.putAll(committed);
            letGo();
        }
    }

    private void call(Object call) throws Exception {
        OpenJPAEntityManager em = session.em;
        String ref = Json.text(call, "ref");
        switch (Json.text(call, "op")) {
            case "do": session.perform(Json.list(call, "operations")); break;
            case "elsewhere": elsewhere(Json.list(call, "operations")); break;
            case "find": session.made.put(ref, session.find(ref)); break;
            case "keep": session.made.put(Json.text(call, "as"), session.find(ref)); break;
            case "load": session.reach(call); break;
            case "persist": em.persist(session.find(ref)); break;
            case "refresh": em.refresh(session.find(ref)); break;
            case "merge": session.made.put(Json.text(call, "as"), em.merge(session.find(ref))); break;
            case "lock": lock(session.find(ref), Json.text(call, "mode")); break;
            case "query": answers.add(session.answer(Json.get(call, "query"))); break;
            case "flush": em.flush(); break;
            case "blank": session.find(ref); break;
            case "forget":
                session.made.remove(ref);
                ids.remove(ref);
                break;
            case "detach":
                noteIds(session, ids);
                em.detach(session.find(ref));
                break;
            case "share":
                Edit from = session.reach(Json.object("ref", Json.text(call, "from"), "path", Json.list(call, "path")));
                session.reach(call).take(from);
                break;
            case "clear":
                noteIds(session, ids);
                letGo();
                em.clear();
                break;
            default:
                throw new IllegalArgumentException("Unknown call " + Json.text(call, "op"));
        }
    }

    private void elsewhere(List<?> operations) throws Exception {
        Thread.sleep(pause);
        try (Session other = sessions.apply(ids)) {
            other.commit(operations, null);
            noteIds(other, ids);
            noteIds(other, committed);
        } catch (RuntimeException failure) {
            // This one has nobody to conflict with.
            if (!"conflict".equals(Failures.describe(failure).get("kind"))) throw failure;
            throw new IllegalStateException(String.valueOf(Failures.describe(failure).get("message")));
        }
        Thread.sleep(pause);
    }

    /** The type of a lock mode is in javax.persistence or in jakarta.persistence. */
    private void lock(Object object, String mode) throws Exception {
        String name = mode.toUpperCase(Locale.ROOT).replace('-', '_');
        for (Method method : OpenJPAEntityManager.class.getMethods()) {
            if (!method.getName().equals("lock") || method.getParameterCount() != 2) continue;
            Class<?> modes = method.getParameterTypes()[1];
            try {
                method.invoke(session.em, object, modes.getField(name).get(null));
                return;
            } catch (InvocationTargetException failure) {
                throw failure.getCause() instanceof Exception ? (Exception) failure.getCause() : failure;
            }
        }
        throw new IllegalStateException("This release cannot lock an object.");
    }

    private static void noteIds(Session from, Map<String, Object> into) {
        from.made.forEach((ref, object) -> {
            if (!ref.endsWith("'") && from.em.contains(object)) into.put(ref, from.em.getObjectId(object));
        });
    }

    /** From now on a ref is found anew. */
    private void letGo() {
        session.made.keySet().removeIf(ref -> !ref.endsWith("'"));
    }

    private void renew() {
        letGo();
        Session last = session;
        last.close();
        session = sessions.apply(ids);
        session.made.putAll(last.made);
    }
}
