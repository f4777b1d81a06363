package org.almin.kinematics.internal.compile;

import com.google.common.base.Suppliers;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Node;
import org.almin.core.Solver;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Momenta;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.References;
import org.almin.kinematics.internal.card.Resolutions;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.export.HeaderWriter;
import org.almin.kinematics.internal.fit.FitProblem;
import org.almin.kinematics.internal.generate.CardGenerator;
import org.almin.kinematics.internal.generate.PhaseSpace;
import org.almin.kinematics.internal.mass.MassProblem;
import org.almin.kinematics.internal.mass.pose.Formulation;
import org.almin.kinematics.internal.pipeline.Candidates;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.EventProblem;
import org.almin.kinematics.internal.pipeline.Generator;
import org.almin.kinematics.internal.pipeline.ParsedCard;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.kinematics.internal.rows.Sizes;
import org.almin.kinematics.internal.solutions.SolutionsProblem;

/** A card that has been parsed, and all that can be made from it. It is immutable. */
public final class CardCompiler extends ParsedCard {
    /** The fields of a label that follow from its pz. */
    private static final Set<String> LONGITUDINAL = Set.of("pz", "eta", "e", "energy", "p");

    private final CardSpec card;
    private final Topology topology;

    public CardCompiler(CardSpec card) {
        this.card = card;
        topology = card.topology();
    }

    @Override
    public CompiledCard compile(CompiledCard.Request request) {
        List<Optional<String>> specs = request.specs().isEmpty()
                ? List.of(Optional.empty())
                : request.specs().stream().map(Optional::of).toList();
        return compile(
                card.select(request.fits(), request.names()).stream()
                        .map(quantity -> quantity.withProofBudget(request.proofBudget()))
                        .toList(),
                quantity -> specs.stream()
                        .map(spec -> card.solver(request.almin(), quantity, spec))
                        .map(request.adjustment())
                        .toList());
    }

    /** Compiles each quantity once for each of the solvers that the function gives it. */
    public CompiledCard compile(List<Quantity> quantities, Function<Quantity, List<Solver>> solvers) {
        List<Reference> ofProblems = quantities.stream()
                .flatMap(this::referencesOfProblem)
                .distinct()
                .toList();
        List<Reference> ofSelection = Stream.concat(
                        card.selection().formulas(),
                        quantities.stream().flatMap(quantity -> quantity.additions().require().stream()))
                .flatMap(formula -> formula.inputs().stream())
                .toList();
        List<Reference> all = Stream.of(
                        ofProblems.stream(),
                        ofSelection.stream(),
                        card.selection().objects().values().stream()
                                .flatMap(Selection.ObjectList::formulas)
                                .flatMap(formula -> formula.inputs().stream())
                                .filter(reference -> reference.text().endsWith("_x")
                                        || reference.text().endsWith("_y")))
                .flatMap(references -> references)
                .flatMap(reference ->
                        Stream.concat(Stream.of(reference), card.selection().inner(reference)))
                .toList();
        List<Reference> ofMissing = topology.groups().stream()
                .flatMap(group -> References.ofMissing(group).stream())
                .toList();
        List<Reference> extras = ofProblems.stream()
                .filter(reference -> !ofMissing.contains(reference) && !References.isScanned(reference))
                .sorted(Comparator.comparing(Reference::text))
                .toList();
        boolean hasCases = quantities.stream()
                .flatMap(quantity -> quantity.constraints().stream())
                .flatMap(constraint -> Stream.of(constraint.left(), constraint.right()))
                .anyMatch(CardCompiler::hasCrease);
        List<Reference> numbers = Stream.of(
                        extras.stream(),
                        ofProblems.stream().filter(References::isScanned),
                        Stream.of(References.CASE).filter(unused -> hasCases))
                .flatMap(references -> references)
                .toList();
        Map<String, List<CompiledCard.Computation>> families = new HashMap<>();
        return new CompiledCard(
                card.file(),
                card.isXml(),
                topology.tree().labels(),
                topology.visible(),
                IntStream.range(0, topology.groups().size())
                        .mapToObj(group -> missing(group, quantities, all))
                        .toList(),
                IntStream.range(0, extras.size())
                        .mapToObj(k -> new CompiledCard.Extra(extras.get(k), topology.extraIndex(k)))
                        .toList(),
                topology.extraIndex(numbers.size()),
                quantities.stream().allMatch(quantity -> quantity.isTransverse(topology))
                        && all.stream().noneMatch(CardCompiler::needsPz),
                card.selection(),
                results(),
                quantities.stream()
                        .flatMap(quantity -> families
                                .computeIfAbsent(
                                        quantity.additions().family(),
                                        unused -> computations(quantity, solvers.apply(quantity), numbers)
                                                .toList())
                                .stream()
                                .map(family -> family.at(quantity.name(), scanned(quantity, numbers))))
                        .toList());
    }

    /** Returns the columns of the values and outputs of all the card's variables and fits. */
    private Set<String> results() {
        return card.quantities().stream()
                .flatMap(quantity -> Stream.concat(
                                quantity.isFit()
                                        ? Stream.of("_chi2", "_ndf", "_prob")
                                        : Stream.concat(
                                                Quantity.stems(quantity.solutions()),
                                                Stream.of(Quantity.COUNT).filter(unused -> quantity.solutions() > 0)),
                                quantity.outputSuffixes())
                        .map(quantity.name()::concat))
                .collect(Collectors.toSet());
    }

    @Override
    public CompiledCard.Header header(CompiledCard.Request request, String prefix, String text) {
        CardCompiler bare = new CardCompiler(card.withoutSelection());
        return new HeaderWriter(card, prefix)
                .write(
                        request.names(),
                        text,
                        quantity -> bare.compile(
                                List.of(quantity),
                                same -> List.of(card.solver(
                                        request.almin(),
                                        quantity,
                                        request.specs().stream().findFirst()))));
    }

    @Override
    public Generator generator(long seed, Optional<Boolean> moving) {
        return new CardGenerator(
                card,
                new PhaseSpace(card, seed, moving.orElse(topology.tree().roots().size() > 1)));
    }

    @Override
    public String firstName(boolean fit, String name) {
        return card.select(fit, List.of(name)).get(0).name();
    }

    @Override
    public double dimension(String name) {
        return Sizes.dimension(
                card.select(false, List.of(name)).get(0).objective().orElseThrow());
    }

    private Stream<CompiledCard.Computation> computations(
            Quantity quantity, List<Solver> solvers, List<Reference> extras) {
        boolean hasAssignments = hasAssignments(quantity, extras);
        Supplier<Candidates> candidates = Suppliers.memoize(() -> candidates(quantity));
        List<String> outputs =
                quantity.outputSuffixes().map(suffix -> suffix.substring(1)).toList();
        List<Node> outputFormulas = outputs.isEmpty() ? List.of() : OutputCompiler.compile(topology, quantity, extras);
        Map<Formulation, EventProblem> problems = new EnumMap<>(Formulation.class);
        return solvers.stream().map(solver -> {
            EventProblem problem = problems.computeIfAbsent(
                    quantity.isFit() ? Formulation.ALMIN : Formulation.of(solver),
                    formulation -> quantity.isFit()
                            ? new FitProblem(card, quantity, extras)
                            : quantity.solutions() > 0
                                    ? new SolutionsProblem(card, quantity, extras)
                                    : new MassProblem(topology, quantity, extras, formulation));
            return new CompiledCard.Computation(
                    quantity.name(),
                    quantity.isFit(),
                    solver,
                    problem,
                    quantity.permute(),
                    quantity.additions().require(),
                    hasAssignments,
                    hasAssignments || problem.cases() > 1 ? Optional.of(candidates.get()) : Optional.empty(),
                    outputs,
                    outputFormulas,
                    new CompiledCard.Needs(
                            referencesOfMinimum(quantity).collect(Collectors.toSet()),
                            referencesOfOutputs(quantity).collect(Collectors.toSet())),
                    Map.of());
        });
    }

    private Map<Integer, Double> scanned(Quantity quantity, List<Reference> numbers) {
        return quantity.additions().scanned().entrySet().stream()
                .collect(Collectors.toMap(
                        mass -> topology.extraIndex(numbers.indexOf(mass.getKey())), Map.Entry::getValue));
    }

    private Stream<Reference> referencesOfProblem(Quantity quantity) {
        return Stream.concat(referencesOfMinimum(quantity), referencesOfOutputs(quantity));
    }

    private Stream<Reference> referencesOfOutputs(Quantity quantity) {
        return quantity.additions().outputs().values().stream()
                .flatMap(new Momenta(topology, quantity.unknowns().keySet())::referencesIn);
    }

    private Stream<Reference> referencesOfMinimum(Quantity quantity) {
        Momenta momenta = new Momenta(topology, quantity.unknowns().keySet());
        Stream<Reference> ofResolutions = card.resolutions().values().stream()
                .flatMap(errors -> errors.values().stream())
                .flatMap(error -> Resolutions.referencesIn(error, topology));
        return Stream.concat(
                quantity.formulas().flatMap(momenta::referencesIn), quantity.isFit() ? ofResolutions : Stream.of());
    }

    private CompiledCard.Missing missing(int index, List<Quantity> quantities, List<Reference> references) {
        Topology.Group group = topology.groups().get(index);
        boolean needed = !Collections.disjoint(References.ofMissing(group), references)
                || quantities.stream()
                        .flatMap(quantity -> quantity.unknowns().keySet().stream())
                        .anyMatch(label -> topology.groupOf(label) == index);
        return new CompiledCard.Missing(group.name(), topology.missingIndex(index), needed && !group.balanced());
    }

    private static boolean hasCrease(Syntax formula) {
        return formula instanceof Syntax.Call call
                && (List.of("max", "min", "abs").contains(call.function())
                        || call.arguments().stream().anyMatch(CardCompiler::hasCrease));
    }

    private static boolean needsPz(Reference reference) {
        return reference instanceof Reference.Component component
                ? component.subject() instanceof Reference.Label
                : reference instanceof Reference.Field field
                        && field.subject() instanceof Reference.Label
                        && LONGITUDINAL.contains(field.field().toLowerCase(Locale.ROOT));
    }

    private boolean hasAssignments(Quantity quantity, List<Reference> extras) {
        return !card.selection().particles().isEmpty()
                || !quantity.permute().isEmpty()
                || !quantity.additions().require().isEmpty()
                || extras.stream().anyMatch(extra -> !(extra instanceof Reference.Plain));
    }

    private Candidates candidates(Quantity quantity) {
        List<String> labels = topology.visible();
        List<List<Integer>> groups = quantity.permute().stream()
                .map(group -> group.stream().map(labels::indexOf).toList())
                .toList();
        Collection<List<Integer>> ranged = card.selection().particles().entrySet().stream()
                .filter(entry -> entry.getValue().to() - entry.getValue().from() > 1)
                .collect(Collectors.groupingBy(
                        entry -> entry.getValue().list(),
                        Collectors.mapping(entry -> labels.indexOf(entry.getKey()), Collectors.toList())))
                .values();
        Symmetries symmetries = new Symmetries(
                card, quantity, Stream.concat(groups.stream(), ranged.stream()).toList());
        return new Candidates(
                labels,
                groups.stream().flatMap(List::stream).toList(),
                Symmetries.permutations(labels.size(), groups),
                symmetries.exchanges,
                symmetries.matters);
    }
}
