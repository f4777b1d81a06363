package org.almin.core.internal.claims;

/**
 * Constraints and limits that contradict each other if they are linear.
 *
 * @param certain whether they are known to be linear, and their gradients cancel to rounding
 */
public record Conflict(String names, boolean certain) {
    /** Returns what the user is told. */
    public String text() {
        return (certain
                        ? "these are linear and contradict each other: "
                        : "these appear to be linear and to contradict each other: ")
                + names;
    }
}
