package org.almin.proof.internal.sdp;

import org.almin.numerics.internal.Dense;

/** The quadratic forms of a {@link MomentProblem} that must not be negative. */
final class Inequalities extends LorentzCones {
    private final Forms forms;

    Inequalities(Forms forms) {
        super(0, forms.size());
        this.forms = forms;
    }

    @Override
    double sizeOfRow(int row) {
        return forms.get(row).size;
    }

    @Override
    void image(double[] y, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = Dense.dot(forms.get(k).coefficients, y);
        }
    }

    @Override
    void addTransposed(double[] v, double[] sum) {
        for (int k = 0; k < v.length; k++) {
            Dense.move(sum, v[k], forms.get(k).coefficients, sum);
        }
    }

    @Override
    void addNormal(NormalMatrix normal) {
        for (int k = 0; k < slack.length; k++) {
            normal.addOuterProduct(multiplier[k] * inverse[k], forms.get(k).coefficients);
        }
    }
}
