#include <stdio.h>

#include "ttbar.h"

int main(void) {
    /* E, px, py and pz of b1, l1, b2 and l2, then the missing momentum: the order of almin_m2cc_ab_inputs. */
    const double in[almin_m2cc_ab_INPUTS] = {
        59.808,  -42.306, 9.091,   -41.018, 42.835, 5.294,  -36.346, 22.040,
        112.650, -53.888, -1.494,  98.802,  39.827, 14.563, -33.900, -14.997,
        68.949,  75.140};
    double out[almin_m2cc_ab_OUTPUTS];
    const int status = almin_m2cc_ab(in, out);
    if (status != ALMIN_CERTIFIED && status != ALMIN_CONVERGED) {
        return 1;
    }
    printf("M2CC = %.2f GeV\n", out[0]);
    return 0;
}
