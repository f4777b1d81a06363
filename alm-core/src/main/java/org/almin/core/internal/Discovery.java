package org.almin.core.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.almin.api.Backend;
import org.almin.api.BackendException;
import org.almin.api.Options;
import org.almin.core.internal.run.Combinators;
import org.almin.core.internal.spec.Presets;

/** Finds the plug-ins that a class loader offers. */
public final class Discovery {
    private Discovery() {}

    /** Returns the backends by id, or throws a {@link BackendException} that names the faulty one. */
    public static Map<String, Backend> find(ClassLoader loader) {
        List<Backend> found = new ArrayList<>();
        try {
            ServiceLoader.load(Backend.class, loader).forEach(found::add);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new BackendException(
                    "a plug-in cannot be loaded: " + e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause()),
                    e);
        }
        return byId(found);
    }

    static Map<String, Backend> byId(Collection<Backend> backends) {
        Map<String, Backend> byId = new TreeMap<>();
        for (Backend backend : backends) {
            String id = checkedId(backend);
            Backend earlier = byId.put(id, backend);
            if (earlier != null) {
                throw new BackendException(
                        "two plug-ins have the id '" + id + "': " + origin(earlier) + " and " + origin(backend), null);
            }
        }
        return byId;
    }

    private static String checkedId(Backend backend) {
        try {
            String id = backend.id();
            if (!id.matches("[a-z][a-z0-9-]*") || Presets.NAMES.contains(id) || Combinators.NAMES.contains(id)) {
                throw new IllegalArgumentException("the id '" + id
                        + "' must be lower-case letters, digits and dashes, and not a preset or combinator");
            }
            Objects.requireNonNull(backend.description(), "description() returns null");
            Options.of(List.copyOf(backend.options()), Map.of());
            return id;
        } catch (RuntimeException | LinkageError e) {
            throw new BackendException("plug-in " + origin(backend) + " is broken: " + e, e);
        }
    }

    private static String origin(Backend backend) {
        java.security.CodeSource source =
                backend.getClass().getProtectionDomain().getCodeSource();
        return backend.getClass().getName() + (source == null ? "" : " (" + source.getLocation() + ")");
    }
}
