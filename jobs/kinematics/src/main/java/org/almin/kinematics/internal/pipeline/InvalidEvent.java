package org.almin.kinematics.internal.pipeline;

/** An event's numbers are unusable. The message says why. It has no stack trace, since a file may hold millions. */
public class InvalidEvent extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InvalidEvent(String cause) {
        super(cause, null, false, false);
    }
}
