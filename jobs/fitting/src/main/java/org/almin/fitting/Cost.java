package org.almin.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Derivatives;
import org.almin.fitting.internal.Decorrelation;
import org.almin.fitting.internal.Loss;
import org.almin.fitting.internal.RobustLoss;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.SoftConstraint;

/**
 * How badly a model describes data. Least squares is a chi-square, with errordef 1; a likelihood is minus its logarithm,
 * with errordef 0.5. It is immutable. Bad data is an {@link IllegalArgumentException} that names the point.
 */
public final class Cost {
    final List<Term> terms;

    /** What the user should be told of the data. */
    final List<String> remarks;

    Cost(List<Term> terms, List<String> remarks) {
        this.terms = terms;
        this.remarks = remarks;
    }

    /** Returns the chi-square of measurements with independent errors. */
    public static Cost leastSquares(Model model, Points points, double[] y, double[] sigma) {
        require("y", y, points.size(), value -> true, "finite");
        require("sigma", sigma, points.size(), value -> value > 0, "positive and finite");
        return of(new Term(Term.Kind.SQUARES, model, points, new Loss.Squares(y.clone(), sigma.clone(), true)));
    }

    /**
     * Returns the chi-square of measurements whose first column has errors too, with the variance sigma^2 + (sigmaX df/dx)^2.
     *
     * @since 1.1
     */
    public static Cost leastSquares(Model model, Points points, double[] y, double[] sigma, double[] sigmaX) {
        require("y", y, points.size(), value -> true, "finite");
        require("sigma", sigma, points.size(), value -> value > 0, "positive and finite");
        require("sigma_x", sigmaX, points.size(), value -> value >= 0, "finite and not negative");
        return of(new Term(
                Term.Kind.CHI_SQUARE,
                EffectiveVariance.pull(model, points.columns.length),
                points.with(y, sigma, sigmaX),
                pulls(y.length)));
    }

    /** Returns the sum of squares of measurements without errors. The fit takes their variance from the residuals. */
    public static Cost leastSquares(Model model, Points points, double[] y) {
        require("y", y, points.size(), value -> true, "finite");
        return of(new Term(Term.Kind.SQUARES, model, points, new Loss.Squares(y.clone(), ones(y.length), false)));
    }

    /** Returns the chi-square of correlated measurements. */
    public static Cost leastSquares(Model model, Points points, double[] y, double[][] covariance) {
        require("y", y, points.size(), value -> true, "finite");
        Decorrelation decorrelation = new Decorrelation(covariance, y.length);
        double[] independent = y.clone();
        decorrelation.apply(independent, 1);
        return of(new Term(
                Term.Kind.SQUARES,
                model,
                points,
                new Loss.Squares(independent, ones(y.length), true),
                decorrelation,
                Optional.empty()));
    }

    /** Returns the likelihood of counts whose means the model gives, relative to that of a perfect model. */
    public static Cost poisson(Model model, Points points, double[] counts) {
        return poisson(model, points, Counts.of(counts));
    }

    /**
     * Like {@link #poisson(Model, Points, double[])}, for counts that may be weighted.
     *
     * @since 1.1
     */
    public static Cost poisson(Model model, Points points, Counts counts) {
        return counted(Term.Kind.COUNTS, model, counts.keptOf(points), counts.kept());
    }

    /** Like {@link #poisson}, for a histogram. The model gives counts per unit of its one column, and is integrated over each bin. */
    public static Cost histogram(Model model, double[] edges, double[] counts) {
        return histogram(model, edges, Counts.of(counts));
    }

    /**
     * Like {@link #histogram(Model, double[], double[])}, for counts that may be weighted.
     *
     * @since 1.1
     */
    public static Cost histogram(Model model, double[] edges, Counts counts) {
        return poisson(Integral.overBins(model), bins(edges, counts), counts);
    }

    /**
     * Returns the likelihood of counts whose total is given. The model need only be in proportion to their means.
     *
     * @since 1.1
     */
    public static Cost multinomial(Model model, Points points, Counts counts) {
        Points kept = counts.keptOf(points);
        double total = Arrays.stream(counts.kept().sums).sum();
        if (!(total > 0)) {
            throw new IllegalArgumentException(total == 0 ? "all counts are 0" : "the sum of the counts is negative");
        }
        return counted(
                Term.Kind.SHARES,
                new NormalizedModel(model, Integral.sum(model, kept, 1 / total), Optional.empty()),
                kept,
                counts.kept());
    }

    /**
     * Like {@link #multinomial(Model, Points, Counts)}, with a shape of one column that is integrated over each bin.
     *
     * @since 1.1
     */
    public static Cost multinomial(Model shape, double[] edges, Counts counts) {
        return multinomial(Integral.overBins(shape), bins(edges, counts), counts);
    }

    /**
     * Returns the likelihood of a histogram under a sum of templates that have statistical errors of their own. Each
     * template stands under the name of the parameter that is its yield.
     *
     * @since 1.1
     */
    public static Cost templates(Counts data, Map<String, Counts> templates) {
        return Templates.cost(data, templates);
    }

    /** Returns the likelihood of a sample under a density. See {@link Model#normalized} if its integral is not 1. */
    public static Cost unbinned(Model density, Points sample) {
        return of(sample(density, sample, new double[0]));
    }

    /**
     * Like {@link #unbinned(Model, Points)}, with a weight of either sign for each event. The covariance allows for them.
     *
     * @since 1.1
     */
    public static Cost unbinned(Model density, Points sample, double[] weights) {
        require("the weight", weights, sample.size(), value -> true, "finite");
        return of(sample(density, sample, weights.clone()));
    }

    /**
     * Returns the likelihood of a sample and of its size. The model gives events per unit of the observables.
     *
     * @since 1.1
     */
    public static Cost extended(Model model, Points sample, Range range) {
        range.requireInside(sample);
        return unbinned(model, sample).plus(expectedSize(model, range, sample, ones(sample.size())));
    }

    /**
     * Like {@link #extended(Model, Points, Range)}, with a weight for each event.
     *
     * @since 1.1
     */
    public static Cost extended(Model model, Points sample, Range range, double[] weights) {
        range.requireInside(sample);
        return unbinned(model, sample, weights).plus(expectedSize(model, range, sample, weights));
    }

    /**
     * Returns the cost of a soft constraint such as {@code "a ~ gauss(1, 0.1)"}, which may use named formulas. It counts
     * as one measurement.
     *
     * @since 1.1
     */
    public static Cost softConstraint(String constraint, Map<String, String> definitions) {
        SoftConstraint soft = Parser.softConstraint(constraint);
        Model distance = new ModelScope(definitions, List.of(), Optional.empty()).model(soft.distance());
        Loss loss = soft.shape() == SoftConstraint.Shape.GAUSS
                ? pulls(1)
                : new RobustLoss(pulls(1), RobustLoss.Shape.BREIT_WIGNER);
        return of(new Term(Term.Kind.CONSTRAINT, distance, Points.of(new double[1]), loss));
    }

    /**
     * Returns this chi-square with each squared pull z counted as 2 (sqrt(1 + z) - 1), so that outliers weigh less.
     *
     * @since 1.1
     */
    public Cost softL1() {
        return new Cost(
                terms.stream()
                        .map(term -> {
                            if (!(term.loss() instanceof Loss.Squares squares
                                    && squares.hasErrors
                                    && term.decorrelation() == null)) {
                                throw new IllegalArgumentException("a robust loss needs least squares with sigma");
                            }
                            return term.kind() == Term.Kind.CONSTRAINT
                                    ? term
                                    : new Term(
                                            Term.Kind.CHI_SQUARE,
                                            term.model(),
                                            term.points(),
                                            new RobustLoss(squares, RobustLoss.Shape.SOFT_L1));
                        })
                        .toList(),
                remarks);
    }

    /** Returns the sum, in which parameters of one name are shared. A likelihood that is added to a chi-square counts twice. */
    public Cost plus(Cost other) {
        List<Term> sum = Stream.concat(terms.stream(), other.terms.stream()).toList();
        if (sum.stream().map(Term::hasErrors).distinct().count() > 1) {
            throw new IllegalArgumentException(
                    "least squares without sigma has no scale, so it cannot be added to a cost that has one; give sigma");
        }
        return new Cost(
                sum, Stream.concat(remarks.stream(), other.remarks.stream()).toList());
    }

    /** Returns the parameters' names. */
    public List<String> parameters() {
        return terms.stream()
                .flatMap(term -> term.model().parameters().stream())
                .distinct()
                .toList();
    }

    static void require(
            String name, double[] values, int length, java.util.function.DoublePredicate rule, String words) {
        if (values.length != length) {
            throw new IllegalArgumentException(name + " has " + values.length + " values for " + length + " points");
        }
        for (int i = 0; i < length; i++) {
            if (!Double.isFinite(values[i]) || !rule.test(values[i])) {
                throw new IllegalArgumentException(
                        name + " of point " + (i + 1) + " is " + values[i] + ", but must be " + words);
            }
        }
    }

    Derivatives derivatives() {
        return terms.stream()
                .map(term -> term.model().derivatives())
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Tells whether a term is a sample whose size is fitted too. */
    boolean isExtended(int term) {
        return term + 1 < terms.size() && terms.get(term + 1).kind() == Term.Kind.YIELD;
    }

    private static Cost of(Term term) {
        return new Cost(List.of(term), List.of());
    }

    private static Cost counted(Term.Kind kind, Model model, Points points, Counts counts) {
        Loss poisson = new Loss.Poisson(counts.sums, counts.scales());
        long negative = Arrays.stream(counts.sums).filter(sum -> sum < 0).count();
        if (negative == 0) {
            return of(new Term(kind, model, points, poisson));
        }
        double[] variances = counts.gaussianVariances();
        long gaussian =
                Arrays.stream(variances).filter(variance -> variance > 0).count();
        return new Cost(
                List.of(new Term(kind, model, points, new Loss.Subtracted(counts.sums, variances, poisson))),
                List.of("the sum of weights is negative in " + negative
                        + " of the bins, so Poisson's law is given up in " + gaussian
                        + " of them, which are taken as Gaussian"));
    }

    private static Points bins(double[] edges, Counts counts) {
        int bins = counts.sums.length;
        if (edges.length != bins + 1) {
            throw new IllegalArgumentException(bins + " bins need " + (bins + 1) + " edges, not " + edges.length);
        }
        double[] widths = IntStream.range(0, bins)
                .mapToDouble(i -> edges[i + 1] - edges[i])
                .toArray();
        require("the bin's width", widths, bins, width -> width > 0, "positive and finite");
        return Points.of(Arrays.copyOf(edges, bins), Arrays.copyOfRange(edges, 1, edges.length));
    }

    private static Term sample(Model density, Points sample, double[] weights) {
        if (density instanceof NormalizedModel normalized) {
            normalized.range().ifPresent(range -> range.requireInside(sample));
        }
        return new Term(
                weights.length == 0 ? Term.Kind.SAMPLE : Term.Kind.WEIGHTED_SAMPLE,
                density,
                sample,
                new Loss.Density(weights),
                null,
                SampleSums.of(density, sample, weights));
    }

    private static Cost expectedSize(Model model, Range range, Points sample, double[] weights) {
        Integral integral = Integral.over(model, range);
        Model size = integral.conditions().length == 0 ? integral : new ConditionalSize(integral, sample, weights);
        return of(new Term(Term.Kind.YIELD, size, Points.of(new double[1]), new Loss.Yield()));
    }

    private static Loss.Squares pulls(int count) {
        return new Loss.Squares(new double[count], ones(count), true);
    }

    private static double[] ones(int length) {
        return DoubleStream.generate(() -> 1).limit(length).toArray();
    }
}
