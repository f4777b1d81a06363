package org.almin.kinematics.random;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.almin.kinematics.FourVector;

/** Decay chains with one to four invisible particles in all, and their events. */
final class RandomTopology {
    private static final double ELECTRON = 0.000511;
    private static final double HEAVIEST = 1e4;

    /** Each parent's daughters, with the mothers first. The last daughter carries the chain on. */
    final Map<String, List<String>> decays = new LinkedHashMap<>();

    final Map<String, Double> masses = new LinkedHashMap<>();
    final List<List<String>> chains = new ArrayList<>();
    final List<String> visible = new ArrayList<>();
    final List<String> invisible = new ArrayList<>();

    /** Whether the chains have the same steps and masses. */
    final boolean symmetric;

    RandomTopology(Random random) {
        int count = new int[] {1, 2, 2, 2, 2, 3}[random.nextInt(6)];
        symmetric = count > 1 && random.nextInt(3) > 0;
        long seed = random.nextLong();
        double top = logUniform(random, 1, HEAVIEST);
        for (int chain = 0; chain < count; chain++) {
            addChain(chain, top, count < 3, new Random(symmetric ? seed : random.nextLong()));
        }
    }

    static double logUniform(Random random, double from, double to) {
        return from * Math.pow(to / from, random.nextDouble());
    }

    List<String> leaves(String label) {
        return decays.containsKey(label)
                ? decays.get(label).stream()
                        .flatMap(daughter -> leaves(daughter).stream())
                        .toList()
                : List.of(label);
    }

    Term mass(String label) {
        return Term.mass(leaves(label), "#" + label);
    }

    /** Returns the true momenta of the final particles. */
    Map<String, FourVector> event(Random random) {
        Map<String, FourVector> event = new LinkedHashMap<>();
        double boost = logUniform(random, 0.1, random.nextInt(4) == 0 ? 300 : 3);
        for (List<String> chain : chains) {
            double mass = masses.get(chain.get(0));
            double p = Math.min(boost * mass, HEAVIEST / 2);
            decay(
                    chain.get(0),
                    FourVector.ofPxPyPzM(
                            p * random.nextGaussian(), p * random.nextGaussian(), 2 * p * random.nextGaussian(), mass),
                    random,
                    event);
        }
        return event;
    }

    private void addChain(int chain, double top, boolean mayHaveTwo, Random random) {
        int steps = 1 + random.nextInt(4);
        int second = mayHaveTwo && random.nextInt(3) == 0 ? random.nextInt(steps) : -1;
        List<String> parents = new ArrayList<>();
        double mass = top * random.nextDouble(0.7, 1);
        for (int step = 0; step < steps; step++) {
            String parent = "P" + chain + step;
            String seen = "a" + chain + step;
            List<String> daughters = new ArrayList<>(List.of(seen));
            parents.add(parent);
            visible.add(seen);
            masses.put(parent, mass);
            masses.put(seen, logUniform(random, ELECTRON / 10, mass / 10));
            if (step == second) {
                daughters.add(addInvisible("u" + chain, mass / 10, random));
            }
            mass *= random.nextDouble(0.3, 0.75);
            daughters.add(step == steps - 1 ? addInvisible("v" + chain, mass, random) : "P" + chain + (step + 1));
            decays.put(parent, daughters);
        }
        chains.add(parents);
    }

    private String addInvisible(String label, double most, Random random) {
        invisible.add(label);
        masses.put(label, random.nextBoolean() ? 0 : random.nextBoolean() ? most : logUniform(random, ELECTRON, most));
        return label;
    }

    private void decay(String label, FourVector momentum, Random random, Map<String, FourVector> event) {
        List<String> daughters = decays.getOrDefault(label, List.of());
        if (daughters.isEmpty()) {
            event.put(label, momentum);
        }
        FourVector rest = momentum;
        double mass = masses.get(label);
        for (int k = 0; k < daughters.size() - 1; k++) {
            double own = masses.get(daughters.get(k));
            double least =
                    daughters.stream().skip(k + 1).mapToDouble(masses::get).sum();
            double left = k == daughters.size() - 2 ? least : random.nextDouble(least, mass - own);
            double p = Math.sqrt((mass - own - left) * (mass + own + left) * (mass - own + left) * (mass + own - left))
                    / (2 * mass);
            double z = random.nextDouble(-p, p);
            double phi = random.nextDouble(2 * Math.PI);
            double[] direction = {Math.sqrt(p * p - z * z) * Math.cos(phi), Math.sqrt(p * p - z * z) * Math.sin(phi), z
            };
            decay(daughters.get(k), boosted(direction, 1, own, rest, mass), random, event);
            rest = boosted(direction, -1, left, rest, mass);
            mass = left;
        }
        if (!daughters.isEmpty()) {
            decay(daughters.get(daughters.size() - 1), rest, random, event);
        }
    }

    private static FourVector boosted(double[] p, int sign, double mass, FourVector parent, double parentMass) {
        double energy = Math.sqrt(mass * mass + p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
        double along = sign * (p[0] * parent.px() + p[1] * parent.py() + p[2] * parent.pz());
        double share = (energy + along / (parent.e() + parentMass)) / parentMass;
        return FourVector.ofPxPyPzM(
                sign * p[0] + share * parent.px(),
                sign * p[1] + share * parent.py(),
                sign * p[2] + share * parent.pz(),
                mass);
    }
}
