package org.almin.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.fitting.internal.Loss;

/** The likelihood of a histogram under templates of limited statistics, after Dembinski and Abdelmotteleb (2022). */
final class Templates {
    private Templates() {}

    /** A point holds the count, its scale, and then each template's share of its total with that share's variance. */
    static Cost cost(Counts data, Map<String, Counts> templates) {
        if (templates.isEmpty()) {
            throw new IllegalArgumentException("there are no templates");
        }
        Cost.require("the count", data.sums, data.sums.length, value -> value >= 0, "finite and not negative");
        Map<String, Counts> sorted = new TreeMap<>(templates);
        List<double[]> columns = new ArrayList<>(List.of(data.sums, data.scales()));
        sorted.forEach((name, template) -> {
            Cost.require(
                    "the template of '" + name + "'",
                    template.sums,
                    data.sums.length,
                    value -> value >= 0,
                    "finite and not negative");
            if (IntStream.range(0, data.sums.length).anyMatch(template::isBlinded)) {
                throw new IllegalArgumentException("blind the bins of the data, and not of a template");
            }
            double total = Arrays.stream(template.sums).sum();
            if (total == 0) {
                throw new IllegalArgumentException("the template of '" + name + "' is empty");
            }
            columns.add(Arrays.stream(template.sums).map(sum -> sum / total).toArray());
            columns.add(Arrays.stream(template.variances)
                    .map(variance -> variance / (total * total))
                    .toArray());
        });
        int[] filled = IntStream.range(0, data.sums.length)
                .filter(bin ->
                        !data.isBlinded(bin) && sorted.values().stream().anyMatch(template -> template.sums[bin] > 0))
                .toArray();
        Points points = Points.of(columns.stream()
                .map(column ->
                        Arrays.stream(filled).mapToDouble(bin -> column[bin]).toArray())
                .toArray(double[][]::new));
        long lost = Arrays.stream(data.kept().sums).filter(sum -> sum > 0).count()
                - Arrays.stream(points.columns[0]).filter(sum -> sum > 0).count();
        Model deviance = FormulaModel.of(List.copyOf(sorted.keySet()), deviance(sorted.size()), List.of(), List.of());
        return new Cost(
                List.of(new Term(Term.Kind.COUNTS, deviance, points, new Loss.Deviance())),
                lost == 0
                        ? List.of()
                        : List.of("bins that hold data are left out, because every template is empty there: " + lost));
    }

    /** The prediction counts as k effective entries, and beta is the factor on it that suits both them and the data. */
    private static Node deviance(int templates) {
        Graph graph = new Graph().takeLimits();
        Node mean = graph.constant(0);
        Node variance = mean;
        Node negative = mean;
        for (int t = 0; t < templates; t++) {
            Node size = graph.input(Source.VARIABLES, t);
            mean = mean.plus(size.times(graph.input(Source.DATA, 2 + 2 * t)));
            negative = negative.plus(size.apply(Op.MIN, graph.constant(0)).times(graph.input(Source.DATA, 2 + 2 * t)));
            variance = variance.plus(size.squared().times(graph.input(Source.DATA, 3 + 2 * t)));
        }
        Node scale = graph.input(Source.DATA, 1);
        Node n = graph.input(Source.DATA, 0).times(scale);
        // A negative yield could otherwise cancel the prediction and so k, and any count would then fit at no cost.
        Node k = mean.squared().plus(negative.squared()).over(variance);
        Node beta = n.plus(k).over(mean.times(scale).plus(k));
        Node expected = beta.times(mean).times(scale);
        Node ofData =
                expected.minus(n).plus(n.apply(Op.GATE, n.times(n.over(expected).apply(Op.LOG))));
        Node deviance = ofData.plus(k.times(beta.plus(-1).minus(beta.apply(Op.LOG))));
        // Where all yields of a bin are 0, k is 0 / 0. The limit is Poisson's deviance, which is infinite if the bin
        // has data.
        Node limit = mean.times(scale).plus(n.apply(Op.GATE, graph.constant(Double.POSITIVE_INFINITY)));
        return Gates.choose(variance.apply(Op.GATE, graph.constant(1)), deviance, limit)
                .times(2);
    }
}
