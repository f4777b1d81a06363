package org.almin.examples;

import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.core.Almin;

/** Minimizes a lambda under a constraint, with the solver that the first argument names. */
public final class SelectBackend {
    private SelectBackend() {}

    /** Prints the result's panel. */
    public static void main(String[] arguments) {
        String spec = arguments.length > 0 ? arguments[0] : "alm(migrad)";
        Problem problem = Problem.builder()
                .parameter("x", 0)
                .parameter("y", 0.7)
                .minimize(p -> p[0] + p[1])
                .subjectTo("circle", p -> p[0] * p[0] + p[1] * p[1] - 1, Relation.EQUAL)
                .build();
        Result result = Almin.create().solver(spec).minimize(problem);
        System.out.print(result);
    }
}
