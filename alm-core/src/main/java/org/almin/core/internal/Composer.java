package org.almin.core.internal;

import java.util.List;
import java.util.stream.Stream;
import org.almin.api.Backend;
import org.almin.api.Combinator;
import org.almin.api.ConstraintHandler;
import org.almin.api.Minimizer;
import org.almin.api.Options;
import org.almin.api.Plugin;
import org.almin.api.Preset;
import org.almin.core.internal.run.BackendRunner;
import org.almin.core.internal.run.CombinatorRunner;
import org.almin.core.internal.run.Plan;
import org.almin.core.internal.spec.Spec;
import org.almin.core.internal.spec.SpecParser;

/** Checks a spec against the installed plug-ins, and turns it into a plan. */
public final class Composer {
    private final Catalogue catalogue;
    /** The presets whose specs are being expanded, so that one that names itself is caught. */
    private final List<String> enclosing;

    public Composer(Catalogue catalogue) {
        this(catalogue, List.of());
    }

    private Composer(Catalogue catalogue, List<String> enclosing) {
        this.catalogue = catalogue;
        this.enclosing = enclosing;
    }

    public Composition compose(Spec spec) {
        Plugin plugin = catalogue.get(spec.name());
        if (plugin instanceof Backend backend) {
            return backend(spec, backend);
        }
        return plugin instanceof Preset preset ? preset(spec, preset) : combinator(spec, (Combinator) plugin);
    }

    private Composition preset(Spec spec, Preset preset) {
        requireArguments(spec, 0, 0);
        Options options = spec.check(preset.options());
        List<String> path =
                Stream.concat(enclosing.stream(), Stream.of(preset.id())).toList();
        if (enclosing.contains(preset.id())) {
            throw new IllegalArgumentException(
                    "the preset '" + preset.id() + "' stands for itself: " + String.join(" -> ", path));
        }
        Composer inner = new Composer(catalogue, path);
        return inner.compose(SpecParser.parse(preset.spec(options)))
                .under(
                        preset,
                        context -> inner.compose(
                                        SpecParser.parse(preset.spec(options, context.problem(), context.evaluator())))
                                .plan()
                                .open(context));
    }

    private Composition combinator(Spec spec, Combinator combinator) {
        requireArguments(spec, 1, combinator.mostSolvers());
        Options options = spec.check(combinator.options());
        List<Composition> parts = spec.arguments().stream().map(this::compose).toList();
        List<Plan> plans = parts.stream().map(Composition::plan).toList();
        return Composition.of(context -> new CombinatorRunner(combinator, options, plans, context), parts);
    }

    private Composition backend(Spec spec, Backend backend) {
        Options options = spec.check(Stream.concat(backend.options().stream(), BackendRunner.commonOptionsOf(backend))
                .toList());
        boolean nests = backend instanceof ConstraintHandler handler && handler.takesMinimizer();
        requireArguments(spec, 0, nests ? 1 : 0);
        if (nests) {
            Composition inner = compose(
                    spec.arguments().isEmpty()
                            ? catalogue.offers.defaultMinimizer()
                            : spec.arguments().get(0));
            return Composition.of(
                    context -> new BackendRunner(backend, options, inner.plan(), context), List.of(inner));
        }
        return Composition.of(
                context -> backend instanceof Minimizer
                                && !context.problem().constraints().isEmpty()
                        ? compose(Spec.of("alm", spec)).plan().open(context)
                        : new BackendRunner(backend, options, null, context),
                List.of());
    }

    private static void requireArguments(Spec spec, int least, int most) {
        int count = spec.arguments().size();
        if (count < least || count > most) {
            String wanted = switch (most) {
                case 0 -> "no solver";
                case 1 -> "one solver";
                case 2 -> "one or two solvers";
                case Integer.MAX_VALUE -> "one or more solvers";
                default -> "one to " + most + " solvers";
            };
            throw new IllegalArgumentException(
                    spec.name() + " takes " + wanted + " in its brackets, but has " + count + " in '" + spec + "'");
        }
    }
}
