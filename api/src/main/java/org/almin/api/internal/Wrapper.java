package org.almin.api.internal;

import java.util.Optional;

/** Stands in for a backend's object, to guard its calls. */
public interface Wrapper {
    Object wrapped();

    /** Returns the backend's own object, if it is of a type. */
    static <T> Optional<T> unwrap(Object object, Class<T> type) {
        return Optional.of(object instanceof Wrapper wrapper ? wrapper.wrapped() : object)
                .filter(type::isInstance)
                .map(type::cast);
    }
}
