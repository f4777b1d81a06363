package org.almin.core.internal.guard;

import org.almin.api.Task;

/** What only the framework's own handlers may do with a task. A plug-in is held to the problem's tolerance. */
public interface LenientTask extends Task {
    /** Declares that this run accepts a larger violation than the problem's tolerance. The result shows it. */
    void reportTolerance(double violation);
}
