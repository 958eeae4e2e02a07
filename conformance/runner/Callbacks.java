package ormxml.runner;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.openjpa.event.LifecycleCallbacks;
import org.apache.openjpa.event.LifecycleEvent;
import org.apache.openjpa.event.MethodLifecycleCallbacks;
import org.apache.openjpa.meta.LifecycleMetaData;

/** Switches off the lifecycle callbacks that ormxml's side has no twin for. */
final class Callbacks {
    private static final LifecycleCallbacks NOTHING = (LifecycleCallbacks) Proxy.newProxyInstance(
        Callbacks.class.getClassLoader(), new Class<?>[] {LifecycleCallbacks.class},
        (self, method, args) -> method.getReturnType() == boolean.class ? (Object) false : null);

    private Callbacks() {}

    /** Each name is `package.Class.method`. */
    static void silence(LifecycleMetaData lifecycle, List<?> names) throws ClassNotFoundException {
        Set<Object> unmatched = new HashSet<>(names);
        for (int event : LifecycleEvent.ALL_EVENTS) {
            // This is OpenJPA's own array, and there is no other way to change it once the class is resolved.
            LifecycleCallbacks[] callbacks = lifecycle.getCallbacks(event);
            for (int i = 0; i < callbacks.length; i++) {
                if (!(callbacks[i] instanceof MethodLifecycleCallbacks)) continue;
                Method method = ((MethodLifecycleCallbacks) callbacks[i]).getCallbackMethod();
                for (Object name : names) {
                    if (!isNamed(method, (String) name)) continue;
                    callbacks[i] = NOTHING;
                    unmatched.remove(name);
                }
            }
        }
        // The others belong to the unit's default listeners, which can only be switched off together.
        if (!unmatched.isEmpty()) lifecycle.setIgnoreSystemListeners(true);
    }

    private static boolean isNamed(Method method, String name) throws ClassNotFoundException {
        int dot = name.lastIndexOf('.');
        return method.getName().equals(name.substring(dot + 1)) && method.getDeclaringClass().isAssignableFrom(Members.load(name.substring(0, dot)));
    }
}
