package org.almin.fitting;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.almin.api.Derivatives;
import org.almin.api.Result;
import org.almin.numerics.internal.Dense;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** Looks at the fitted models for what would make a fit wrong in silence. */
final class ModelRemarks {
    /** A relative error of an integral below this moves the log-likelihood of a million events by less than 1. */
    private static final double TRUSTED = 1e-6;

    /** An area within this of 1 is taken for a density whose far tails are cut off. */
    private static final double UNIT_AREA = 1e-3;

    /** A sample leaves on average two events' worth of its density outside its span, and hardly ever this many. */
    private static final double MOST_OUTSIDE = 20;

    /** A variance that is larger by less than this factor widens an error by under a percent. */
    private static final double NOTABLE_DISPERSION = 1.02;

    /** At most about so many points or bins are looked at. */
    private static final int PROBES = 1000;

    private final Set<String> remarks = new LinkedHashSet<>();
    private final Result result;

    private ModelRemarks(Result result) {
        this.result = result;
    }

    static List<String> of(Cost cost, Result result) {
        ModelRemarks found = new ModelRemarks(result);
        found.remarks.addAll(cost.remarks);
        for (int i = 0; i < cost.terms.size(); i++) {
            found.inspect(cost.terms.get(i), cost.isExtended(i));
        }
        return List.copyOf(found.remarks);
    }

    private void inspect(Term term, boolean extended) {
        double[] values = term.values(result::parameter);
        audit(term.model(), probes(term.points()), values);
        if (term.kind() == Term.Kind.WEIGHTED_SAMPLE) {
            remarks.add("the errors are corrected for the weights; Minos intervals, contours and profiles are not");
        }
        if (term.model() instanceof ConditionalSize size) {
            audit(size.integral, probes(size.sample), values);
            if (size.dispersion(values) > NOTABLE_DISPERSION) {
                remarks.add(
                        "the model's integral differs between the rows, and the errors allow for that; Minos intervals, contours and profiles of the yields do not");
            }
        }
        if (term.isSample() && !extended) {
            if (!(term.model() instanceof NormalizedModel normalized)) {
                checkArea(term, values);
            } else if (hasFreeScale(normalized.shape(), term.points(), values)) {
                remarks.add(
                        "the model is normalised, so this sample does not determine its overall size; to fit yields,"
                                + " write extended = true, or use Cost.extended");
            }
        }
    }

    private void audit(Model model, List<double[]> points, double[] values) {
        if (model instanceof NormalizedModel normalized) {
            audit(normalized.total(), points, values);
            audit(normalized.shape(), points, values);
        } else if (model instanceof FormulaModel formula) {
            formula.integrals().forEach(area -> audit(area, points, values));
        } else if (model instanceof Integral integral) {
            List<Integral.Audit> audits = points.stream()
                    .limit(integral.conditions().length == 0 ? 1 : PROBES)
                    .map(point -> integral.audit(point, values))
                    .toList();
            double positive =
                    audits.stream().mapToDouble(Integral.Audit::positive).sum();
            if (!(audits.stream().mapToDouble(Integral.Audit::error).sum() <= TRUSTED * positive)) {
                remarks.add(
                        "an integral of the model cannot be trusted: it is not finite, or its estimated error is above "
                                + TRUSTED + " of it; look for a pole or a fast oscillation in the range");
            }
            if (audits.stream().mapToDouble(Integral.Audit::negative).sum() > TRUSTED * positive) {
                remarks.add(
                        "the model is negative in a part of its range, so it is no density there; limit its parameters");
            }
            if (integral.integrand instanceof FormulaModel) {
                audit(integral.integrand, points, values);
            }
        }
    }

    /** Its support is not known. So the area may be 1 on the line or on half of it, or else must suit the sample's span. */
    private void checkArea(Term term, double[] values) {
        Model model = term.model();
        int columns = model instanceof FormulaModel formula ? formula.width : term.points().columns.length;
        DoubleSummaryStatistics span = Arrays.stream(term.points().columns[0]).summaryStatistics();
        if (columns != 1 || span.getMin() == span.getMax()) {
            return;
        }
        double area =
                Integral.over(model, Range.of(span.getMin(), span.getMax())).value(Integral.ANYWHERE, values);
        // Only a formula is asked beyond the sample, since a function may refuse that.
        if ((area > 1 + UNIT_AREA || area < 1 - UNIT_AREA - MOST_OUTSIDE / span.getCount())
                && !(model instanceof FormulaModel
                        && DoubleStream.of(Double.NEGATIVE_INFINITY, 0)
                                .map(from -> Integral.over(model, Range.of(from, Double.POSITIVE_INFINITY))
                                        .value(Integral.ANYWHERE, values))
                                .anyMatch(whole -> Math.abs(whole - 1) < UNIT_AREA))) {
            remarks.add(String.format(
                    Locale.ROOT,
                    "the model is taken as normalised, but its integral from the least to the greatest point is %.4g;"
                            + " give a range to normalise it over, with extended = true if it holds yields",
                    area));
        }
    }

    /** Tells whether some change of the free parameters multiplies the shape by one factor at all points. */
    private boolean hasFreeScale(Model shape, Points points, double[] values) {
        int[] free = IntStream.range(0, values.length)
                .filter(k -> result.problem()
                        .parameters()
                        .get(result.problem().indexOf(shape.parameters().get(k)))
                        .isFree())
                .toArray();
        List<double[]> probes = probes(points);
        if (shape.derivatives() == Derivatives.NONE
                || free.length == 0
                || probes.size() <= 2 * free.length
                || !result.problem().constraints().isEmpty()) {
            return false;
        }
        double[][] scores = probes.stream()
                .map(point -> {
                    double[] gradient = new double[values.length];
                    shape.gradient(point, values, gradient);
                    Dense.scale(gradient, 1 / shape.value(point, values));
                    return Arrays.stream(free).mapToDouble(k -> gradient[k]).toArray();
                })
                .toArray(double[][]::new);
        if (!Arrays.stream(scores).allMatch(Dense::isFinite)) {
            return false;
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(scores);
        RealVector ones = MatrixUtils.createRealVector(scores.length).mapAdd(1);
        return matrix.operate(new SingularValueDecomposition(matrix).getSolver().solve(ones))
                        .getLInfDistance(ones)
                < 1e-10;
    }

    private static List<double[]> probes(Points points) {
        int stride = 1 + points.size() / PROBES;
        return IntStream.iterate(0, i -> i < points.size(), i -> i + stride)
                .mapToObj(points::row)
                .toList();
    }
}
