package ormxml.runner;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.openjpa.util.ExceptionInfo;

/** Sorts a failure into the kinds that both sides can be held to. */
final class Failures {
    private Failures() {}

    static Map<String, Object> describe(Throwable failure) {
        List<Throwable> chain = new ArrayList<>();
        collect(failure, chain);
        Throwable telling = failure;
        String kind = "other";
        for (Throwable each : chain) {
            if (each.getClass().getSimpleName().startsWith("Optimistic")) kind = "conflict";
            if (String.valueOf(each.getMessage()).contains(" ") || !(each instanceof ExceptionInfo)) telling = each;
        }
        for (Throwable each : chain) {
            String state = each instanceof SQLException ? ((SQLException) each).getSQLState() : null;
            // What follows a failed statement only says that the transaction is over.
            if (state == null || state.equals("25P02")) continue;
            kind = state.matches("2[23].*") ? "rejected" : "other";
            telling = each;
        }
        return Json.object("kind", kind, "message", telling.getClass().getSimpleName() + ": " + repeatable(telling.getMessage()) + placeOf(telling));
    }

    /** The JDK's own exceptions say little without the method that they came from. */
    private static String placeOf(Throwable failure) {
        if (!failure.getClass().getName().startsWith("java.") || !(failure instanceof RuntimeException)) return "";
        for (StackTraceElement frame : failure.getStackTrace()) {
            if (frame.getClassName().startsWith("ormxml.")) break;
            if (frame.getModuleName() == null) return " (in " + frame.getClassName() + "." + frame.getMethodName() + ")";
        }
        return "";
    }

    private static void collect(Throwable failure, List<Throwable> chain) {
        if (failure == null || chain.contains(failure)) return;
        chain.add(failure);
        collect(failure.getCause(), chain);
        if (failure instanceof ExceptionInfo) for (Throwable each : ((ExceptionInfo) failure).getNestedThrowables()) collect(each, chain);
    }

    /** Without the statement, the row and the identity hashes, which differ from run to run. */
    private static String repeatable(String message) {
        String text = String.valueOf(message).replaceAll("(?s) \\{(prep)?stmnt .*|\n\\s*Detail: .*", "");
        text = text.replaceAll("@[0-9a-f]{4,8}\\b", "").replaceAll("\\s+", " ").trim();
        return text.length() > 600 ? text.substring(0, 600) : text;
    }
}
