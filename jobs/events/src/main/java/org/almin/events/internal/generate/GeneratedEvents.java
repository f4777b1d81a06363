package org.almin.events.internal.generate;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.almin.kinematics.internal.pipeline.Generator;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Formats;
import org.almin.tables.Kind;
import org.almin.tables.TableWriter;
import org.almin.tables.Target;
import org.almin.tables.internal.Numbers;

/** Writes a generator's events as a table or as LHE. */
public final class GeneratedEvents {
    private static final int ROWS_IN_BLOCK = 4096;
    /** One thread draws the events, since they come from one stream of random numbers. More would wait for it. */
    private static final int ENCODERS = 4;

    private final Generator generator;
    private final List<Field> fields;

    public GeneratedEvents(Generator generator) {
        this.generator = generator;
        fields = generator.columns().stream()
                .map(name -> new Field(name, Kind.NUMBER))
                .toList();
    }

    public void write(Target target, long count, BooleanSupplier cancelled) throws IOException {
        if (target.hasExtension("lhe")) {
            writeLhe(target, count, cancelled);
            return;
        }
        ExecutorService encoders = Executors.newFixedThreadPool(ENCODERS);
        try (TableWriter writer = Formats.installed().create(target, fields)) {
            Queue<CompletableFuture<TableWriter.Encoded>> pending = new ArrayDeque<>();
            for (long done = 0; done < count && !cancelled.getAsBoolean(); done += ROWS_IN_BLOCK) {
                Block block = draw((int) Math.min(ROWS_IN_BLOCK, count - done));
                pending.add(CompletableFuture.supplyAsync(() -> writer.encode(block), encoders));
                if (pending.size() > ENCODERS) {
                    pending.remove().join().commit();
                }
            }
            while (!pending.isEmpty()) {
                pending.remove().join().commit();
            }
        } finally {
            encoders.shutdownNow();
        }
    }

    private Block draw(int size) {

        double[][] columns = new double[fields.size()][size];
        for (int row = 0; row < size; row++) {
            generator.next();
            for (int i = 0; i < columns.length; i++) {
                columns[i][row] = rounded(generator.column(i));
            }
        }
        return new Block(
                size, Arrays.stream(columns).<Column>map(Column.Doubles::new).toList());
    }

    private void writeLhe(Target target, long count, BooleanSupplier cancelled) {
        List<Generator.Particle> particles = generator.particles();
        target.write(
                "<LesHouchesEvents version=\"1.0\">\n<init>\n2212 2212 6.5e3 6.5e3 -1 -1 -1 -1 3 1\n1 0 1 1\n</init>\n");
        for (long i = 0; i < count && !cancelled.getAsBoolean(); i++) {
            generator.next();
            StringBuilder text =
                    new StringBuilder("<event>\n").append(particles.size()).append(" 1 1 -1 -1 -1\n");
            for (Generator.Particle particle : particles) {
                int mother = particle.mother() + 1;
                text.append(particle.id())
                        .append(particle.decays() ? " 2 " : " 1 ")
                        .append(mother)
                        .append(' ')
                        .append(mother)
                        .append(" 0 0");
                IntStream.of(1, 2, 3, 0)
                        .forEach(axis -> text.append(' ').append(Numbers.text(rounded(particle.momentum()[axis]))));
                text.append(' ').append(Numbers.text(particle.mass())).append(" 0 9\n");
            }
            target.write(text.append("</event>\n"));
        }
        target.write("</LesHouchesEvents>\n");
    }

    /** Rounds to nine decimals. */
    private static double rounded(double value) {
        return Math.rint(value * 1e9) / 1e9;
    }
}
