package org.almin.core;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.util.Modules;
import java.util.List;
import org.almin.api.Backend;
import org.almin.api.BackendException;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.core.internal.BackendModule;
import org.almin.core.internal.Composer;
import org.almin.core.internal.Discovery;
import org.almin.core.internal.spec.Presets;
import org.almin.core.internal.spec.Spec;
import org.almin.core.internal.spec.SpecParser;

/**
 * The installed backends. Create one for a job and share it between threads.
 *
 * <pre>{@code
 * Result result = Almin.create().solver("alm(migrad, mu0=0.1)").minimize(problem);
 * }</pre>
 */
public final class Almin {
    private final Composer composer;

    private Almin(Composer composer) {
        this.composer = composer;
    }

    /**
     * Finds the backends on the class path.
     *
     * @param overrides Guice modules that add backends to the {@code Multibinder<Backend>}, or replace one by binding
     *     {@code Backend} annotated with {@code Names.named(id)}
     * @throws BackendException if a plug-in cannot be loaded or two have one id
     */
    public static Almin create(Module... overrides) {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return create(context == null ? Almin.class.getClassLoader() : context, overrides);
    }

    /** Like {@link #create(Module...)}, but finds the backends through this class loader. */
    public static Almin create(ClassLoader loader, Module... overrides) {
        Module discovered = new BackendModule(Discovery.find(loader));
        try {
            return new Almin(Guice.createInjector(Modules.override(discovered).with(overrides))
                    .getInstance(Composer.class));
        } catch (ProvisionException e) {
            throw e.getCause() instanceof BackendException cause ? cause : e;
        }
    }

    /** Returns the backends in the order of their ids. */
    public List<Backend> backends() {
        return composer.backends();
    }

    /**
     * Returns the solver that a spec describes, such as {@code auto} or {@code fallback(reduced-gradient, alm(migrad))}.
     *
     * @throws IllegalArgumentException if the spec is malformed, or names a backend or option that does not exist
     */
    public Solver solver(String spec) {
        Spec parsed = SpecParser.parse(spec);
        return new Solver(parsed.toString(), composer.compose(parsed), composer.warnings(parsed), Long.MAX_VALUE, null);
    }

    /** Minimizes with the default solver, {@code auto}. */
    public Result minimize(Problem problem) {
        return solver(Presets.AUTO).minimize(problem);
    }
}
