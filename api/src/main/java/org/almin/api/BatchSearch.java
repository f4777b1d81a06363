package org.almin.api;

/**
 * One thread's workspace for smooth problems of one shape.
 *
 * @since 1.2
 */
@FunctionalInterface
public interface BatchSearch {
    /**
     * Loads and finishes each of the first {@code count} problems. A problem must get the same bits in any lane, and whatever stands
     * beside it.
     */
    void run(SmoothBatch batch, int count);
}
