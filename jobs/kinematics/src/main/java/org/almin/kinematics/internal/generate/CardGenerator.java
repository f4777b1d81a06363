package org.almin.kinematics.internal.generate;

import java.util.ArrayList;
import java.util.List;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.DecayTree;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Generator;
import org.almin.kinematics.internal.pipeline.Selection;

/** Shows the events of a {@link PhaseSpace} as the columns and the particle ids that the card would read them by. */
public final class CardGenerator implements Generator {
    private static final List<String> AXES = List.of("_e", "_px", "_py", "_pz");

    /** The first id that is set aside for generators. */
    private static final int DECAYING = 81;

    private static final int NEUTRINO = 12;
    private static final int NEUTRALINO = 1000022;

    /** One component of the total momentum of some particles. */
    private record Total(String name, double[][] momenta, int axis) {}

    private final CardSpec card;
    private final Topology topology;
    private final PhaseSpace phaseSpace;
    private final List<Total> totals = new ArrayList<>();

    public CardGenerator(CardSpec card, PhaseSpace phaseSpace) {
        this.card = card;
        this.phaseSpace = phaseSpace;
        topology = card.topology();
        for (String label : topology.visible()) {
            for (int axis = 0; axis < AXES.size(); axis++) {
                addColumn(label + AXES.get(axis), List.of(label), axis);
            }
        }
        for (Topology.Group group : topology.groups()) {
            List<String> hidden = group.roots().stream()
                    .flatMap(root -> topology.hidden(root).stream())
                    .toList();
            addColumn(group.name() + "_x", hidden, 1);
            addColumn(group.name() + "_y", hidden, 2);
        }
    }

    @Override
    public void next() {
        phaseSpace.next();
    }

    @Override
    public List<String> columns() {
        return totals.stream().map(Total::name).toList();
    }

    /** Adds by Kahan's summation. */
    @Override
    public double column(int index) {
        Total total = totals.get(index);
        double sum = 0;
        double excess = 0;
        for (double[] momentum : total.momenta) {
            double term = momentum[total.axis] - excess;
            double next = sum + term;
            excess = (next - sum) - term;
            sum = next;
        }
        return (sum - excess) / card.selection().mapping().unit();
    }

    @Override
    public List<Particle> particles() {
        DecayTree tree = topology.tree();
        List<String> labels = tree.labels();
        return labels.stream()
                .map(label -> new Particle(
                        id(label),
                        !tree.daughters(label).isEmpty(),
                        tree.parent(label).map(labels::indexOf).orElse(-1),
                        phaseSpace.mass(label),
                        phaseSpace.momentum(label)))
                .toList();
    }

    private void addColumn(String name, List<String> labels, int axis) {
        totals.add(new Total(name, labels.stream().map(phaseSpace::momentum).toArray(double[][]::new), axis));
    }

    private int id(String label) {
        Selection.Mapping mapping = card.selection().mapping();
        if (topology.invisible().containsKey(label)) {
            int usual = phaseSpace.mass(label) > 0 ? NEUTRALINO : NEUTRINO;
            return mapping.missingIds().contains(usual)
                    ? usual
                    : mapping.missingIds().get(0);
        }
        List<Integer> ids = topology.visible().contains(label) ? mapping.pdg().get(label) : List.of(DECAYING);
        if (ids == null) {
            throw new IllegalArgumentException(
                    card.file() + ": to write LHE, [pdg] must give the id of '" + label + "'");
        }
        return ids.get(0);
    }
}
