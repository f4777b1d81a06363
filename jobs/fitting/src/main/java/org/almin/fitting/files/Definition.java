package org.almin.fitting.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.almin.api.Problem;
import org.almin.api.internal.TextFile;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.fitting.internal.files.Declarations;
import org.almin.formula.internal.Section;

/**
 * What a problem file or a fit file defines. It is immutable. A mistake in the file is an
 * {@link IllegalArgumentException} with the file, line and cause.
 *
 * <pre>{@code
 * Answer answer = ProblemFile.read(Path.of("circle.toml")).solve(Almin.create());
 * }</pre>
 *
 * @since 1.1
 */
public abstract sealed class Definition permits ProblemFile, FitFile {
    final Declarations declarations;

    private final Path file;

    Definition(Path file, Declarations declarations) {
        this.file = file;
        this.declarations = declarations;
    }

    /** Reads a file of either kind. It is a problem file if it has the key {@code minimize}. */
    public static Definition read(Path file) {
        Section root = parse(file);
        return root.has("minimize") ? ProblemFile.of(file, root) : FitFile.of(file, root, Optional.empty());
    }

    /** Tells whether a file is meant as a problem file or a fit file, and not as a card. */
    public static boolean recognizes(Path file) {
        String text = TextFile.read(file);
        return !text.stripLeading().startsWith("<")
                && !Section.parse(file.toString(), text).has("decays");
    }

    /** Returns the file that it was read from. */
    public Path file() {
        return file;
    }

    /** Returns the problem that is minimized. */
    public abstract Problem problem();

    /** Returns the solver spec that the file names, or else {@code auto}. */
    public String solver() {
        return declarations.solver.orElse("auto");
    }

    /** Returns what the user should be told about the file, such as a start that was moved within its limits. */
    public List<String> warnings() {
        return List.copyOf(declarations.notes);
    }

    /** Finds the minimum with the file's own {@link #solver}. A numerical failure is a status, not an exception. */
    public Answer solve(Almin almin) {
        return solve(almin, Request.MINIMUM);
    }

    /** Finds the minimum with the file's own {@link #solver}, and then what else is requested. */
    public Answer solve(Almin almin, Request request) {
        return solve(almin.solver(solver()), request);
    }

    /** Does the same with another solver. Its observer sees the minimization, but not the error analysis. */
    public Answer solve(Solver solver, Request request) {
        return new Answer(this, solver, request);
    }

    static Section parse(Path file) {
        return Section.parse(file.toString(), TextFile.read(file));
    }
}
