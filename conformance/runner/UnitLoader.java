package ormxml.runner;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.regex.Pattern;

/** Loads one application, whose enhanced classes come before those that it was shipped with. */
final class UnitLoader extends URLClassLoader {
    /** OpenJPA would pick these up by itself, and they may name the application's real database. */
    private static final Pattern HIDDEN = Pattern.compile("(META-INF/)?(openjpa|persistence|orm)\\.xml");

    /** An old XML parser among the application's jars must not take the place of the JDK's. */
    private static final String SERVICES = "META-INF/services/";

    UnitLoader(List<?> roots) throws IOException {
        super(new URL[0], Runner.class.getClassLoader());
        for (Object root : roots) addURL(new File((String) root).toURI().toURL());
    }

    /** The user's library folder may hold the application's own jar too, which is not enhanced. */
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) return loaded;
        URL own = findResource(name.replace('.', '/') + ".class");
        return own != null && own.getProtocol().equals("file") ? findClass(name) : super.loadClass(name, resolve);
    }

    @Override
    public URL getResource(String name) {
        if (HIDDEN.matcher(name).matches()) return null;
        URL own = name.startsWith(SERVICES) ? null : findResource(name);
        return own != null ? own : getParent().getResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        if (HIDDEN.matcher(name).matches()) return Collections.emptyEnumeration();
        return name.startsWith(SERVICES) ? getParent().getResources(name) : super.getResources(name);
    }
}
