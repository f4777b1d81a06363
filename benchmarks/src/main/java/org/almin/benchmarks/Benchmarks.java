package org.almin.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.events.EventGenerator;
import org.almin.events.EventJob;
import org.almin.events.Events;
import org.almin.events.Results;
import org.almin.kinematics.Card;
import org.almin.kinematics.FourVector;
import org.almin.kinematics.Masses;
import org.almin.tables.Target;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one event or one minimization, on one core and warm, with the launcher's options for the JIT. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 12, time = 1)
@Measurement(iterations = 100, time = 20, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH fills the states.
public class Benchmarks {
    /** A pass over this many events of a fast job takes about as long as one of the yardstick. */
    private static final int MANY = 10_000;
    /** And over this many of a slow one. */
    private static final int FEW = 1000;

    /** The vector code of a fit is large, and takes about this many seconds to arrive. */
    private static final int FIT_WARM_UP = 20;

    /** Returns the card of the twelve M2 variables, with MT2 added. */
    static Card tops() {
        return Card.parse(Card.read(Path.of("examples/m2.toml")).text()
                + "\n[variables.mt2]\nminimize = 'max(mt(t1), mt(t2))'\n");
    }

    private static Sample generated(Card card) throws IOException {
        Path file = Files.createTempFile("almin", ".csv");
        try (OutputStream out = Files.newOutputStream(file)) {
            EventGenerator.of(card).boost(true).write(Target.of(out), FEW, () -> false);
            return new Sample(EventJob.ofVariables(Almin.create(), card), file.toString(), FEW);
        } finally {
            Files.delete(file);
        }
    }

    /** A variable of top pairs, with the default solver. */
    @State(Scope.Thread)
    public static class Tops {
        @Param("examples/ttbar.csv")
        public String events;

        @Param("m2cc_ab")
        public String variable;

        Sample sample;

        @Setup
        public void load() {
            sample = new Sample(EventJob.ofVariables(Almin.create(), tops(), variable), events, MANY);
        }
    }

    /** Top pairs as four-vectors, for calls on one event at a time. */
    @State(Scope.Thread)
    public static class Singles {
        @Param("examples/ttbar.csv")
        public String events;

        /** Each has b1, l1, b2 and l2, and then the missing momentum. */
        FourVector[][] particles;

        @Setup
        public void load() throws IOException {
            List<String> lines = Files.readAllLines(Path.of(events));
            particles = new FourVector[FEW][];
            Arrays.setAll(particles, event -> {
                double[] v = Arrays.stream(
                                lines.get(1 + event % (lines.size() - 1)).split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                return IntStream.range(0, 5)
                        .mapToObj(k -> k < 4
                                ? new FourVector(v[4 * k], v[4 * k + 1], v[4 * k + 2], v[4 * k + 3])
                                : new FourVector(0, v[16], v[17], 0))
                        .toArray(FourVector[]::new);
            });
        }
    }

    /** M2CC of top pairs, with another solver. */
    @State(Scope.Thread)
    public static class Solvers {
        @Param("examples/ttbar.csv")
        public String events;

        @Param("optimass")
        public String solver;

        Sample sample;

        @Setup
        public void load() {
            sample = new Sample(
                    EventJob.ofVariables(Almin.create(), tops(), "m2cc_ab").withSolver(solver), events, FEW);
        }
    }

    /** Parents of equal mass that each decay to a visible and an invisible particle. */
    @State(Scope.Thread)
    public static class Parents {
        @Param({"2", "3", "4", "5", "6"})
        public int invisibles;

        Sample sample;

        @Setup
        public void generate() throws IOException {
            Card card = Card.parse(
                    "decays = [" + each("'p# -> j# n#'", ",", 1) + "]\ninvisible = {" + each("n# = 50", ",", 1)
                            + "}\nmasses = {" + each("p# = 300, j# = 20", ",", 1) + "}\n[variables.m]\nminimize = 'max("
                            + each("m(p#)", ",", 1) + ")'\nsubject_to = [" + each("'m(p1) = m(p#)'", ",", 2) + "]");
            sample = generated(card);
        }

        private String each(String pattern, String separator, int first) {
            return IntStream.rangeClosed(first, invisibles)
                    .mapToObj(i -> pattern.replace("#", "" + i))
                    .collect(Collectors.joining(separator));
        }
    }

    /** M2Cons, whose cone relaxation is loose in nearly every event. */
    @State(Scope.Thread)
    public static class Antlers {
        Sample sample;

        @Setup
        public void generate() throws IOException {
            sample = generated(Card.read(Path.of("examples/m2cons.toml")));
        }
    }

    /** The lepton-plus-jets fit. */
    @State(Scope.Thread)
    public static class Fits {
        final Sample sample = new Sample(
                EventJob.ofFits(Almin.create(), Card.read(Path.of("examples/lepton-jets.toml"))),
                "examples/lepton-jets.csv",
                MANY);
    }

    /** The same fit with the best four of five jets, from a ROOT file. The time is for an event that has an assignment. */
    @State(Scope.Thread)
    public static class Assignments {
        static final int SELECTED = 206;
        static final Events EVENTS = Events.ofFiles(Path.of("examples/ttbar-nano.root"));

        final EventJob job = EventJob.ofFits(Almin.create(), Card.read(Path.of("examples/nano-lepton-jets.toml")))
                .withThreads(1);
    }

    /** Rosenbrock's function in independent pairs, without derivatives. */
    @State(Scope.Thread)
    public static class Valleys {
        @Param({"2", "10", "30", "100"})
        public int parameters;

        final Solver migrad = Almin.create().solver("migrad");
        Problem problem;

        @Setup
        public void build() {
            Problem.Builder builder = Problem.builder().minimize(Valleys::rosenbrock);
            IntStream.range(0, parameters).forEach(i -> builder.parameter("x" + i, i % 2 == 0 ? -1.2 + 0.001 * i : 1));
            problem = builder.build();
            if (!migrad.minimize(problem).status().isMinimum()) {
                throw new IllegalStateException("Migrad fails with " + parameters + " parameters");
            }
        }

        private static double rosenbrock(double[] x) {
            double sum = 0;
            for (int i = 0; i < x.length; i += 2) {
                sum += 100 * (x[i + 1] - x[i] * x[i]) * (x[i + 1] - x[i] * x[i]) + (1 - x[i]) * (1 - x[i]);
            }
            return sum;
        }
    }

    @Benchmark
    @OperationsPerInvocation(MANY)
    public Results mass(Tops state) {
        return state.sample.solveAll();
    }

    @Benchmark
    @OperationsPerInvocation(FEW)
    public double single(Singles state) {
        double sum = 0;
        for (FourVector[] p : state.particles) {
            sum += Masses.m2(Masses.Tie.CC, Masses.Subsystem.AB, p[0], p[1], p[2], p[3], p[4].px(), p[4].py(), 0)
                    .value();
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(FEW)
    public Results solver(Solvers state) {
        return state.sample.solveAll();
    }

    @Benchmark
    @OperationsPerInvocation(FEW)
    public Results unknowns(Parents state) {
        return state.sample.solveAll();
    }

    @Benchmark
    @OperationsPerInvocation(MANY)
    @Warmup(iterations = FIT_WARM_UP, time = 1)
    public Results kinfit(Fits state) {
        return state.sample.solveAll();
    }

    @Benchmark
    @OperationsPerInvocation(Assignments.SELECTED)
    @Warmup(iterations = 2 * FIT_WARM_UP, time = 1)
    public Results assignments(Assignments state) {
        return state.job.compute(Assignments.EVENTS);
    }

    @Benchmark
    @OperationsPerInvocation(FEW)
    @Measurement(iterations = 10, time = 20, timeUnit = TimeUnit.MILLISECONDS)
    public Results lift(Antlers state) {
        return state.sample.solveAll();
    }

    @Benchmark
    public Result migrad(Valleys state) {
        return state.migrad.minimize(state.problem);
    }
}
