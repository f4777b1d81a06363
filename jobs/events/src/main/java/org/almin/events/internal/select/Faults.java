package org.almin.events.internal.select;

import java.util.HashMap;
import java.util.Map;
import org.almin.kinematics.internal.pipeline.InvalidEvent;

/** Why the particles and missing momenta that have columns of their own are NaN in some events of a block. An absent one has no fault. */
public final class Faults {
    private record Place(int index, int event) {}

    private final Map<Place, String> causes = new HashMap<>();

    /** Notes the cause for the vector whose numbers start at an index. */
    public void put(int index, int event, String cause) {
        causes.put(new Place(index, event), cause);
    }

    void remove(int index, int event) {
        if (!causes.isEmpty()) {
            causes.remove(new Place(index, event));
        }
    }

    public void clear() {
        causes.clear();
    }

    /** Throws an {@link InvalidEvent} if that vector has a fault. */
    void check(int index, int event) {
        String cause = causes.isEmpty() ? null : causes.get(new Place(index, event));
        if (cause != null) {
            throw new InvalidEvent(cause);
        }
    }
}
