package org.almin.core;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.util.Modules;
import java.util.List;
import org.almin.api.Backend;
import org.almin.api.BackendException;
import org.almin.api.Option;
import org.almin.api.Plugin;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.core.internal.Catalogue;
import org.almin.core.internal.Composer;
import org.almin.core.internal.guard.SolverSettings;
import org.almin.core.internal.preset.Auto;
import org.almin.core.internal.run.BackendRunner;
import org.almin.core.internal.spec.Spec;
import org.almin.core.internal.spec.SpecParser;

/**
 * The installed backends, combinators and presets. An application with an injector of its own gets one from
 * {@link AlminModule}. Create one for a job and share it between threads.
 *
 * <pre>{@code
 * Result result = Almin.create().solver("alm(migrad, mu0=0.1)").minimize(problem);
 * }</pre>
 */
public final class Almin {
    /**
     * The spec of the default solver.
     *
     * @since 1.1
     */
    public static final String AUTO = Auto.ID;

    private final Catalogue catalogue;

    Almin(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    /**
     * Finds the backends on the class path.
     *
     * @param overrides Guice modules that call {@link AlminModule#bindBackend} and its kin. They may also add backends to the {@code Multibinder<Backend>}, or replace one by binding
     *     {@code Backend} annotated with {@code Names.named(id)}
     * @throws BackendException if a plug-in cannot be loaded or two have one id
     */
    public static Almin create(Module... overrides) {
        return create(new AlminModule(), overrides);
    }

    /** Like {@link #create(Module...)}, but finds the backends through this class loader. */
    public static Almin create(ClassLoader loader, Module... overrides) {
        return create(new AlminModule(loader), overrides);
    }

    private static Almin create(AlminModule module, Module... overrides) {
        try {
            return Guice.createInjector(Modules.override(module).with(overrides))
                    .getInstance(Almin.class);
        } catch (ProvisionException e) {
            throw e.getCause() instanceof BackendException cause ? cause : e;
        }
    }

    /** Returns the backends in the order of their ids. */
    public List<Backend> backends() {
        return catalogue.all(Backend.class);
    }

    /**
     * Returns all that a spec can name, in the order of the ids.
     *
     * @since 1.1
     */
    public List<Plugin> plugins() {
        return catalogue.all(Plugin.class);
    }

    /**
     * Returns the options that the framework adds to those of every backend.
     *
     * @since 1.1
     */
    public List<Option<?>> commonOptions() {
        return BackendRunner.COMMON_OPTIONS;
    }

    /**
     * Returns the solver that a spec describes, such as {@code auto} or {@code fallback(reduced-gradient, alm(migrad))}.
     *
     * @throws IllegalArgumentException if the spec is malformed, or names a backend or option that does not exist
     */
    public Solver solver(String spec) {
        Spec parsed = SpecParser.parse(spec);
        return new Solver(parsed.toString(), new Composer(catalogue).compose(parsed), SolverSettings.DEFAULT);
    }

    /** Minimizes with the default solver, {@code auto}. */
    public Result minimize(Problem problem) {
        return solver(AUTO).minimize(problem);
    }
}
