package org.almin.backend.conic.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.almin.api.Backend;
import org.almin.api.ConicHandler;
import org.almin.api.ConicSearch;
import org.almin.api.ConicShape;
import org.almin.api.Offer;
import org.almin.api.Option;
import org.almin.api.Options;

/** A primal-dual interior-point method for cone programs. */
@AutoService(Backend.class)
public final class Conic implements ConicHandler {
    static final Option<Double> TOLERANCE =
            Option.positive("tolerance", 3e-8, "the duality gap and the residuals, as a share of the objective");

    /** A mass of zero is certified when its square is below about 1e-11 at unit scale. Much less than this would be lost in rounding. */
    static final Option<Double> SMALLEST_GAP =
            Option.positive("smallest_gap", 3e-13, "the gap that is enough however small the objective is");

    static final Option<Integer> ITERATIONS = Option.integer("iterations", 30, 1, 1000, "most iterations");

    @Override
    public String id() {
        return "conic";
    }

    @Override
    public String description() {
        return "An interior-point method for problems with a conic form, such as M2 and MT2; it takes events in blocks";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TOLERANCE, SMALLEST_GAP, ITERATIONS);
    }

    @Override
    public ConicSearch open(ConicShape shape, Options options) {
        return new LaneSearch(shape, options);
    }

    @Override
    public List<Offer> offers() {
        return List.of(new Offer(Offer.Role.CONIC, 0));
    }
}
