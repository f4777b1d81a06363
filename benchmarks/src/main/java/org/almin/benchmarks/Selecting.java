package org.almin.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.events.EventJob;
import org.almin.events.EventRun;
import org.almin.events.Events;
import org.almin.events.Results;
import org.almin.kinematics.Card;

/** Selects top pairs with two leptons from NanoAOD, with almin and with uproot and awkward. No start-up is timed. */
final class Selecting {
    private static final String SCRIPT = "uproot_selecting.py";
    /** Of the example's 1500 events. */
    private static final int COPIES = 400;

    private static final int PASSES = 5;

    /** The two programs take turns, so that both meet the same load on the machine. */
    private static final int ROUNDS = 3;
    /** The heap is measured after every so many blocks. */
    private static final int SAMPLING = 100;
    /** The peer adds up the jets in single precision. */
    private static final double AGREEMENT = 1e-6;

    /** The example's objects and cuts, with just what the peer computes. A job needs a variable, so the mass is one. */
    private static final String PAIR = """
            decays = ["pair -> l1 l2"]
            particles = { l1 = "leptons[0]", l2 = "leptons[1]" }
            outputs.ht = "sum(jets.pt)"
            variables.mll.minimize = "m(pair)"
            """;

    private Selecting() {}

    static void run(Path scratch) throws IOException, InterruptedException {
        Card whole = Card.read(Path.of("examples/nano-dilepton.toml"));
        String cuts = whole.text()
                .substring(whole.text().indexOf("weight ="), whole.text().indexOf("[particles]"));
        EventJob withMt2 = job(whole, "mt2");
        Path file = written(scratch, COPIES);
        EventJob alone = job(Card.parse(PAIR + cuts), "mll");
        double[] best = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        for (int round = 0; round < ROUNDS; round++) {
            double[] peer = Stream.of(Python.run(SCRIPT, Stream.of("select", file.toString()))
                            .split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            best[0] = Math.min(best[0], peer[0]);
            best[1] = Math.min(best[1], quickest(alone, file, peer));
            best[2] = Math.min(best[2], quickest(withMt2, file, peer));
        }
        print("selection", best[1], best[0]);
        print("selection, with MT2 in almin only", best[2], best[0]);
        printLiveHeap(withMt2, file);
        printLiveHeap(withMt2, written(scratch, 10 * COPIES));
    }

    private static EventJob job(Card card, String variable) {
        return EventJob.ofVariables(Almin.create(), card, variable)
                .withSelectedOnly()
                .withThreads(1);
    }

    /** The peer's numbers are its seconds, and then its sums. */
    private static double quickest(EventJob job, Path file, double[] peer) {
        double best = Double.MAX_VALUE;
        for (int pass = 0; pass < PASSES; pass++) {
            double[] sums = new double[4];
            long start = System.nanoTime();
            pass(job, file, results -> {
                sums[0] += results.size();
                sums[1] += DoubleStream.of(results.weights()).sum();
                sums[2] += DoubleStream.of(results.values("mll")).sum();
                sums[3] += DoubleStream.of(results.values("ht")).sum();
            });
            best = Math.min(best, (System.nanoTime() - start) / 1e9);
            for (int k = 0; k < sums.length; k++) {
                if (!(Math.abs(sums[k] / peer[k + 1] - 1) < AGREEMENT)) {
                    throw new IllegalStateException("almin's sums are " + Arrays.toString(sums)
                            + ", and uproot printed " + Arrays.toString(peer));
                }
            }
        }
        return best;
    }

    private static void print(String name, double own, double ofPeer) {
        System.out.printf(
                Locale.ROOT,
                "%s: almin %.3f s, uproot and awkward %.3f s, speed %.2f times theirs%n",
                name,
                own,
                ofPeer,
                ofPeer / own);
    }

    private static void printLiveHeap(EventJob job, Path file) {
        AtomicLong blocks = new AtomicLong();
        AtomicLong most = new AtomicLong();
        long events = pass(job, file, results -> {
            if (blocks.getAndIncrement() % SAMPLING == 0) {
                System.gc();
                most.accumulateAndGet(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(), Math::max);
            }
        });
        System.out.printf(
                Locale.ROOT, "selection, %d events: at most %.1f MB of live heap%n", events, most.get() / 1e6);
    }

    /** Returns the number of events that were read. */
    private static long pass(EventJob job, Path file, Consumer<Results> consumer) {
        try (EventRun run = job.open(Events.ofFiles(file))) {
            run.forEach(consumer);
            return run.summary().events();
        }
    }

    private static Path written(Path scratch, int copies) throws IOException, InterruptedException {
        Path file = scratch.resolve("nano" + copies + ".root");
        Python.run(SCRIPT, Stream.of("write", file.toString(), "" + copies));
        return file;
    }
}
