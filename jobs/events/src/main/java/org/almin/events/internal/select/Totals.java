package org.almin.events.internal.select;

/** What is worked out over all objects of a list. */
final class Totals {
    private Totals() {}

    static Value of(ObjectList list, Value field, boolean isProduct) {
        return (cursor, unused) -> {
            ObjectList.Members members = list.members(cursor);
            double total = isProduct ? 1 : 0;
            for (int k = 0; k < members.count; k++) {
                double value = field.at(cursor, members.objects[k]);
                total = isProduct ? total * value : total + value;
            }
            return total;
        };
    }

    /** Returns the distance in eta and phi from an object to the nearest other one of a list. */
    static Value nearest(ObjectList list, Value eta, Value phi, Identity identity) {
        return (cursor, object) -> {
            ObjectList.Members others = list.members(cursor);
            double ownEta = eta.at(cursor, object);
            double ownPhi = phi.at(cursor, object);
            double[] directions = others.directions(cursor, eta, phi);
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < others.count; k++) {
                if (!identity.isSame(object, others.objects[k])) {
                    double along = directions[2 * k] - ownEta;
                    double turns = (directions[2 * k + 1] - ownPhi) * (0.5 / Math.PI);
                    double around = 2 * Math.PI * (turns - Math.rint(turns));
                    least = Math.min(least, along * along + around * around);
                }
            }
            return Math.sqrt(least);
        };
    }
}
