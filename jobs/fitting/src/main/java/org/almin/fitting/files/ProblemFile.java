package org.almin.fitting.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.almin.api.Constraint;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.codegen.internal.graph.Node;
import org.almin.core.Solver;
import org.almin.fitting.internal.files.Declarations;
import org.almin.fitting.internal.files.FormulaProblem;
import org.almin.formula.internal.Section;

/**
 * A formula to minimize, with its parameters and constraints, compiled with exact derivatives.
 *
 * @since 1.1
 */
public final class ProblemFile extends Definition {
    private final FormulaProblem formulas;

    private ProblemFile(Path file, Section root) {
        super(file, new Declarations(root, false));
        List<Node> pieces = new ArrayList<>(declarations.pieces("minimize"));
        double errorDef = root.number("errordef", 1);
        root.at("errordef", () -> Problem.builder().errorDef(errorDef));
        declarations.softConstraints((text, term) -> pieces.replaceAll(piece -> piece.plus(term.times(errorDef))));
        List<Constraint> constraints = new ArrayList<>();
        List<Node> rows = new ArrayList<>();
        declarations.constraints((constraint, row) -> {
            constraints.add(constraint);
            rows.add(row);
        });
        declarations.noteUnused();
        formulas = root.at(
                "minimize",
                () -> new FormulaProblem(
                        declarations.parameters, new FormulaProblem.Rows(pieces, constraints, rows), errorDef));
    }

    /** Reads a problem file. */
    public static ProblemFile read(Path file) {
        return of(file, parse(file));
    }

    static ProblemFile of(Path file, Section root) {
        if (root.has("model") || root.has("decays")) {
            throw new IllegalArgumentException(file + ": this is "
                    + (root.has("model")
                            ? "a fit file; run it with 'almin fit'"
                            : "a card; run it with 'almin mass' or 'almin kinfit'"));
        }
        root.allow("minimize", "subject_to", "errordef", "parameters", "define", "solver");
        return new ProblemFile(file, root);
    }

    @Override
    public Problem problem() {
        return formulas.written();
    }

    Result minimize(Solver solver, Problem posed) {
        return formulas.minimize(solver, posed);
    }
}
