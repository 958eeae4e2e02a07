package ormxml.runner;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * Reads and writes an attribute as the application's own code would. OpenJPA does not see reflection on a field, so this
 * calls the static accessors that the enhancer puts in place of each field access, or else the property's own methods.
 */
final class Members {
    private Members() {}

    static Class<?> load(String className) throws ClassNotFoundException {
        return Class.forName(className, true, Thread.currentThread().getContextClassLoader());
    }

    static Object instantiate(Class<?> type) throws ReflectiveOperationException {
        Constructor<?> constructor = open(type.getDeclaredConstructor());
        return constructor.newInstance();
    }

    static Object get(Object holder, String name) throws ReflectiveOperationException {
        Method tracked = method(holder, "pcGet" + name, true, 1);
        if (tracked != null) return tracked.invoke(null, holder);
        Method getter = getter(holder, name);
        return getter != null ? getter.invoke(holder) : field(holder, name).get(holder);
    }

    static void set(Object holder, String name, Object value) throws ReflectiveOperationException {
        Method tracked = method(holder, "pcSet" + name, true, 2);
        Method setter = setter(holder, name);
        if (tracked != null) tracked.invoke(null, holder, value);
        else if (setter != null) setter.invoke(holder, value);
        else field(holder, name).set(holder, value);
    }

    static Class<?> typeOf(Object holder, String name) throws ReflectiveOperationException {
        Method tracked = method(holder, "pcGet" + name, true, 1);
        Method getter = tracked != null ? tracked : getter(holder, name);
        return getter != null ? getter.getReturnType() : field(holder, name).getType();
    }

    private static Method getter(Object holder, String name) {
        Method getter = method(holder, "get" + name, false, 0);
        return getter != null ? getter : method(holder, "is" + name, false, 0);
    }

    /** Of several overloads, the one that takes what the getter gives. */
    private static Method setter(Object holder, String name) {
        Method getter = getter(holder, name);
        for (Class<?> type = holder.getClass(); getter != null && type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                boolean takesIt = method.getParameterCount() == 1 && method.getParameterTypes()[0] == getter.getReturnType();
                if (takesIt && method.getName().equalsIgnoreCase("set" + name)) return open(method);
            }
        }
        return null;
    }

    private static Method method(Object holder, String name, boolean isStatic, int parameters) {
        for (Class<?> type = holder.getClass(); type != Object.class; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                boolean named = isStatic ? method.getName().equals(name) : method.getName().equalsIgnoreCase(name);
                boolean fits = Modifier.isStatic(method.getModifiers()) == isStatic && method.getParameterCount() == parameters;
                if (named && fits && !method.isBridge()) return open(method);
            }
        }
        return null;
    }

    private static Field field(Object holder, String name) throws NoSuchFieldException {
        for (Class<?> type = holder.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) if (field.getName().equals(name)) return open(field);
        }
        throw new NoSuchFieldException(holder.getClass().getName() + "." + name);
    }

    private static <T extends AccessibleObject> T open(T member) {
        member.setAccessible(true);
        return member;
    }
}
