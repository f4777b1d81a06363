enum { ${function}_INPUTS = ${inputCount}, ${function}_OUTPUTS = ${outputCount} };

ALMIN_UNUSED static const char *const ${function}_inputs[] = {
    ${inputs}};

ALMIN_UNUSED static const char *const ${function}_outputs[] = {
    ${outputs}};

${steps}
/* Solves one event, and returns its status. An output that the event does not have is NaN. */
ALMIN_UNUSED static int ${function}(const double *in, double *out) {
    double w[${entries}] = {0};
    almin_check_arithmetic();
    memcpy(w + ${in}, in, ${function}_INPUTS * sizeof *w);
    ${function}_steps(w, 1);
    memcpy(out, w + ${out}, ${function}_OUTPUTS * sizeof *w);
    return (int) w[${status}];
}

/* Solves n events, with one array for each input and output. An output's array may be null. */
ALMIN_UNUSED static void ${function}_many(size_t n, const double *const *in, double *const *out, int *status) {
    double w[${entries} * ALMIN_LANES] = {0};
    almin_check_arithmetic();
    for (size_t first = 0; first < n; first += ALMIN_LANES) {
        const size_t count = n - first < ALMIN_LANES ? n - first : ALMIN_LANES;
        for (size_t k = 0; k < ${function}_INPUTS; k++) {
            almin_fill(w + (${in} + k) * ALMIN_LANES, ALMIN_LANES, in[k] + first, count);
        }
        ${function}_steps(w, ALMIN_LANES);
        for (size_t k = 0; k < ${function}_OUTPUTS; k++) {
            if (out[k]) {
                almin_drain(out[k] + first, count, w + (${out} + k) * ALMIN_LANES, ALMIN_LANES);
            }
        }
        for (size_t i = 0; i < count; i++) {
            status[first + i] = (int) w[${status} * ALMIN_LANES + i];
        }
    }
}

#ifdef __cplusplus
extern "C++" {
namespace ${prefix} {
struct ${stem}_result {
    int status;
${members}};

/* Takes particles of any types that have E(), Px(), Py() and Pz(). */
${template}static inline ${stem}_result ${name}(
        ${parameters}) {
    const double in[] = {
        ${arguments}};
    double out[${function}_OUTPUTS];
    const int status = ::${function}(in, out);
    return {status, ${results}};
}
}
}
#endif
