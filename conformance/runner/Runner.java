package ormxml.runner;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.openjpa.conf.OpenJPAVersion;

/**
 * Plays ormxml's scenarios on OpenJPA. Each line of stdin is a JSON request, answered by one line of stdout. It names no
 * type of the JPA API, so that the same source compiles against javax.persistence and jakarta.persistence.
 */
public final class Runner {
    private Unit unit;

    public static void main(String[] args) throws IOException {
        PrintStream answers = System.out;
        // The application's own code may print.
        System.setOut(System.err);
        Runner runner = new Runner();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = requests.readLine()) != null; ) {
            Object answer;
            try {
                answer = Json.object("result", runner.serve(Json.parse(line)));
            } catch (Throwable failure) {
                answer = Json.object("failure", Failures.describe(failure).get("message"));
            }
            answers.println(Json.write(answer));
            answers.flush();
        }
        // The application may have started threads.
        Runtime.getRuntime().halt(0);
    }

    private Object serve(Object request) throws Exception {
        switch (Json.text(request, "do")) {
            case "version":
                return OpenJPAVersion.VERSION_NUMBER;
            case "compile":
                return compile(Json.list(request, "arguments"));
            case "open":
                unit = new Unit(request);
                if (!Json.flag(Json.get(request, "database"), "hasTables")) unit.createSchema();
                return null;
            case "begin":
                unit.begin(Json.text(request, "scenario"), Json.flag(request, "restart"));
                return null;
            case "resume":
                unit.resume(Json.text(request, "scenario"));
                return null;
            case "play":
                return unit.play(Json.get(request, "step"));
            case "run":
                return unit.run(request);
            case "read":
                return unit.read(Json.list(request, "refs"), Json.map(Json.get(request, "ids")));
            case "close":
                if (unit != null) unit.close();
                unit = null;
                return null;
            default:
                throw new IllegalArgumentException("Unknown request " + Json.text(request, "do"));
        }
    }

    /** Returns what javac said if it failed. In this JVM it is warm from the second unit on. */
    private static String compile(List<?> arguments) {
        StringWriter messages = new StringWriter();
        PrintWriter writer = new PrintWriter(messages);
        int status = ToolProvider.findFirst("javac").orElseThrow().run(writer, writer, arguments.toArray(new String[0]));
        return status == 0 ? null : messages.toString();
    }
}
