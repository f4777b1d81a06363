package org.almin.kinematics.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.almin.api.Trait;
import org.almin.codegen.internal.lanes.LaneCode;
import org.almin.core.Solver;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.EventFormula;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Resolutions;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.fit.FitAnalysis;
import org.almin.kinematics.internal.mass.MassAnalysis;
import org.almin.kinematics.internal.solve.Analysis;
import org.almin.kinematics.internal.solve.Measurements;
import org.almin.kinematics.internal.solve.OneByOne;
import org.almin.kinematics.internal.solve.Permuting;
import org.almin.kinematics.internal.solve.Worker;

/** Some of a card's variables or fits, each compiled and given its solver. It is immutable and serves all threads. */
public final class Job {
    /** One variable or fit under one solver. */
    public record Part(Quantity quantity, Analysis analysis, Solver solver) {}

    private final CardSpec card;
    private final List<String> extras;
    private final List<Part> parts = new ArrayList<>();

    /** Compiles each quantity once for each of the solvers that the function gives it. */
    public Job(CardSpec card, List<Quantity> quantities, Function<Quantity, List<Solver>> solvers) {
        this.card = card;
        Stream<String> ofResolutions = card.resolutions().values().stream()
                .flatMap(errors -> errors.values().stream())
                .flatMap(Resolutions::columnsIn);
        extras = Stream.concat(
                        quantities.stream().flatMap(Job::allFormulas).flatMap(Momenta::numbersIn),
                        quantities.stream().anyMatch(Quantity::isFit) ? ofResolutions : Stream.of())
                .filter(name -> card.topology().groups().stream().noneMatch(group -> isComponent(name, group)))
                .distinct()
                .sorted()
                .toList();
        for (Quantity quantity : quantities) {
            Map<Boolean, Analysis> compiled = new HashMap<>();
            for (Solver solver : solvers.apply(quantity)) {
                boolean published = !quantity.isFit() && solver.traits().contains(Trait.AS_IN_OPTIMASS);
                parts.add(new Part(
                        quantity,
                        compiled.computeIfAbsent(
                                published,
                                unused -> quantity.isFit()
                                        ? new FitAnalysis(card, quantity, extras)
                                        : new MassAnalysis(card.topology(), quantity, extras, published)),
                        solver));
            }
        }
    }

    public CardSpec card() {
        return card;
    }

    public List<Part> parts() {
        return parts;
    }

    /** Returns the further columns that the formulas read. */
    public List<String> extras() {
        return extras;
    }

    /** Tells whether a group's missing momentum has to be read. */
    public boolean reads(int group) {
        Topology topology = card.topology();
        Topology.Group definition = topology.groups().get(group);
        Stream<String> names = Stream.concat(
                quantities().flatMap(Job::allFormulas).flatMap(Momenta::numbersIn),
                eventFormulas().flatMap(formula -> formula.names().stream()));
        return !definition.balanced()
                && (names.anyMatch(name -> isComponent(name, definition))
                        || quantities()
                                .flatMap(quantity -> quantity.unknowns().keySet().stream())
                                .anyMatch(label -> topology.groupOf(label) == group));
    }

    /** Returns the formulas that are evaluated before anything is solved. */
    public Stream<EventFormula> eventFormulas() {
        return Stream.concat(
                card.selection().formulas(), quantities().flatMap(quantity -> quantity.additions().require().stream()));
    }

    /** Announces about how many events are to come, which tells whether vector code will pay. */
    public void expect(long events) {
        LaneCode.expect(events);
    }

    /** Returns an array for one event. */
    public double[] newEvent() {
        return new double[card.topology().extraIndex(extras.size())];
    }

    /** Returns room for a block of events. */
    public Measurements newBlock(int capacity) {
        return new Measurements(card.topology().extraIndex(extras.size()), capacity);
    }

    /** Tells whether no value depends on a measured particle's pz, so that it may be taken as 0 where it is not given. */
    public boolean isTransverse() {
        return quantities().allMatch(quantity -> quantity.isTransverse(card.topology()))
                && eventFormulas()
                        .flatMap(formula -> formula.names().stream())
                        .noneMatch(name -> name.endsWith(EventFormula.HIDDEN + 3));
    }

    /** Returns a worker for blocks, in which each label has been given its particle. */
    public OneByOne newBlockWorker(Part part) {
        return new OneByOne(part.analysis().newWorker(part.solver()));
    }

    /** Returns a worker for single events, which can also tell why one failed. */
    public Worker newWorker(Part part) {
        Worker worker = part.analysis().newWorker(part.solver());
        return part.quantity().permute().isEmpty()
                ? worker
                : new Permuting(
                        worker, card.topology().visible(), part.quantity().permute());
    }

    private static boolean isComponent(String name, Topology.Group group) {
        return name.equals(group.name() + "_x") || name.equals(group.name() + "_y");
    }

    private Stream<Quantity> quantities() {
        return parts.stream().map(Part::quantity);
    }

    private static Stream<Syntax> allFormulas(Quantity quantity) {
        return Stream.concat(quantity.formulas(), quantity.additions().outputs().values().stream());
    }
}
