import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Prints a line for each class of a jar: its name, whether it is annotated as managed, and the classes that its
 * declarations mention. The JVM reads them, so that the choice of classes owes nothing to the code under comparison.
 */
public final class ListClasses {
    private static final Pattern CLASS_NAME = Pattern.compile("(?:\\w+\\.)+[A-Z][\\w$]*");

    public static void main(String[] args) throws Exception {
        try (ZipFile jar = new ZipFile(args[0])) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (!entry.getName().endsWith(".class")) continue;
                String name = entry.getName().replaceAll("\\.class$", "").replace('/', '.');
                try {
                    print(Class.forName(name, false, ListClasses.class.getClassLoader()));
                } catch (LinkageError | ClassNotFoundException | TypeNotPresentException unloadable) {
                    System.err.println(name + ": " + unloadable);
                }
            }
        }
    }

    private static void print(Class<?> type) {
        boolean managed = Arrays.stream(type.getDeclaredAnnotations()).map(Annotation::annotationType)
            .anyMatch(annotation -> annotation.getName().matches(".*\\.persistence\\.(Entity|Embeddable|MappedSuperclass)"));
        StringBuilder text = new StringBuilder(type.getGenericSuperclass() + " " + Arrays.toString(type.getGenericInterfaces()) + annotations(type));
        for (Field field : type.getDeclaredFields()) {
            if (!field.getName().startsWith("class$")) text.append(field.getGenericType()).append(annotations(field));
        }
        for (Method method : type.getDeclaredMethods()) {
            if (method.getDeclaredAnnotations().length > 0) text.append(method.getGenericReturnType()).append(annotations(method));
        }
        Set<String> mentioned = new TreeSet<>();
        for (Matcher matcher = CLASS_NAME.matcher(text); matcher.find(); ) mentioned.add(matcher.group());
        System.out.println(type.getName() + " " + managed + " " + String.join(" ", mentioned));
    }

    private static String annotations(AnnotatedElement element) {
        return " " + Arrays.toString(element.getDeclaredAnnotations()) + " ";
    }
}
