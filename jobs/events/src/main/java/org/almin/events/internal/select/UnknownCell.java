package org.almin.events.internal.select;

import org.almin.kinematics.internal.pipeline.InvalidEvent;

/** A cell is empty or no number. It makes its event invalid once it decides something, and until then only leaves a gap. */
final class UnknownCell extends InvalidEvent {
    private static final long serialVersionUID = 1;

    UnknownCell(String cause) {
        super(cause);
    }
}
