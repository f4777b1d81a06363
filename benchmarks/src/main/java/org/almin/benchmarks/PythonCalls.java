package org.almin.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.almin.core.Almin;
import org.almin.events.EventJob;
import org.almin.events.Events;

/** Times M2CC on ten million events in arrays, on all cores: from Java itself, and through the Python package. */
final class PythonCalls {
    private static final int EVENTS = 10_000_000;
    private static final int PASSES = 3;

    private PythonCalls() {}

    /** The variable PYTHON names a Python that has numpy. */
    static void run(String file) throws IOException, InterruptedException {
        EventJob job = EventJob.ofVariables(Almin.create(), Benchmarks.tops(), "m2cc_ab");
        Events events = new Sample(job, file, EVENTS).events;
        double own = Double.MAX_VALUE;
        for (int pass = 0; pass < PASSES; pass++) {
            long start = System.nanoTime();
            job.compute(events);
            own = Math.min(own, (System.nanoTime() - start) / 1e9);
        }
        ProcessBuilder script = new ProcessBuilder(
                        System.getenv().getOrDefault("PYTHON", "python3"),
                        "-B",
                        "benchmarks/python_calls.py",
                        file,
                        "" + EVENTS)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        script.environment().put("PYTHONPATH", "apps/python");
        Process process = script.start();
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("the script failed; PYTHON must name a Python that has numpy");
        }
        double[] found = Pattern.compile(" ")
                .splitAsStream(text.strip())
                .mapToDouble(Double::parseDouble)
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "Java %.2f s, Python %.2f s, %.0f%% of Java's rate; the first call %.2f s; %.0f MB beyond the arrays, and %.0f MB of Java; a single MT2 %.0f microseconds%n",
                own,
                found[1],
                100 * own / found[1],
                found[0],
                found[2],
                found[3],
                found[4]);
    }
}
