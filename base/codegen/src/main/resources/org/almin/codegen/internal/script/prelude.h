#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || defined(_M_FP_FAST) \
    || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "almin's proofs need IEEE 754 arithmetic: compile this file without -ffast-math, -Ofast and their parts"
#endif
#if defined(__FLT_EVAL_METHOD__) && (__FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0)
#error "almin needs doubles that are rounded as doubles: on 32-bit x86, compile with -msse2 -mfpmath=sse"
#endif

#ifndef ALMIN_ARITHMETIC_1
#define ALMIN_ARITHMETIC_1

#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifdef __GNUC__
#define ALMIN_INLINE static inline __attribute__((always_inline, unused))
#define ALMIN_APART static __attribute__((noinline, unused))
#define ALMIN_UNUSED __attribute__((unused))
#else
#define ALMIN_INLINE static inline
#define ALMIN_APART static
#define ALMIN_UNUSED
#endif

/* How many events the functions on columns take side by side. They need this many times the stack of one. */
#ifndef ALMIN_LANES
#define ALMIN_LANES 8
#endif

/* Compiles a routine for one lane and for all. As functions of their own, routines take far less time to compile. */
#define ALMIN_BOTH_WIDTHS(routine) \
    ALMIN_APART void routine##_one(double *w) { routine##_lanes(w, 1); } \
    ALMIN_APART void routine##_all(double *w) { routine##_lanes(w, ALMIN_LANES); } \
    ALMIN_INLINE void routine(double *w, const size_t n) { \
        if (n == 1) { \
            routine##_one(w); \
        } else { \
            routine##_all(w); \
        } \
    }

#define ALMIN_NAN ((double) NAN)

/* Clang has no macros for the parts of -ffast-math. They show in what it folds away, and the call that is then left ends the build. */
#ifdef __clang__
#if __has_attribute(error)
__attribute__((error("almin's proofs need IEEE 754 arithmetic: compile this file without the parts of -ffast-math")))
#endif
void almin_needs_ieee_754_arithmetic(void);
#endif

ALMIN_INLINE void almin_check_arithmetic(void) {
#ifdef __clang__
    const volatile double opaque = 1;
    const double x = opaque, rounded = (x + 1e16) - 1e16;
    uint64_t before, after;
    memcpy(&before, &x, sizeof x);
    memcpy(&after, &rounded, sizeof x);
    const int unordered = isnan(x), infinite = isinf(x), reassociated = before == after;
    if (__builtin_constant_p(unordered) || __builtin_constant_p(infinite) || __builtin_constant_p(reassociated)) {
        almin_needs_ieee_754_arithmetic();
    }
#endif
}

/* Chooses by masking bits. A conditional expression would keep the compiler from vectorising. */
ALMIN_INLINE double almin_choose(const int truth, const double first, const double second) {
    const uint64_t mask = truth ? ~(uint64_t) 0 : 0;
    uint64_t a, b;
    double chosen;
    memcpy(&a, &first, sizeof a);
    memcpy(&b, &second, sizeof b);
    a = (a & mask) | (b & ~mask);
    memcpy(&chosen, &a, sizeof a);
    return chosen;
}

ALMIN_INLINE double almin_gate(const double condition, const double value) {
    return almin_choose(condition > 0, value, 0);
}

ALMIN_INLINE double almin_scale(const double factor, const double value) {
    return almin_choose(factor == 0, 0, factor * value);
}

/* Unlike fmin and fmax, these pass a NaN on. */
ALMIN_INLINE double almin_min(const double a, const double b) {
    return almin_choose(isnan(a), a, a < b ? a : b);
}

ALMIN_INLINE double almin_max(const double a, const double b) {
    return almin_choose(isnan(a), a, a > b ? a : b);
}

ALMIN_INLINE double almin_signum(const double x) {
    return almin_choose(fabs(x) > 0, copysign(1.0, x), x);
}

ALMIN_INLINE int almin_any(const double *conditions, const size_t n) {
    int any = 0;
    for (size_t i = 0; i < n; i++) {
        any |= conditions[i] > 0;
    }
    return any;
}

ALMIN_INLINE void almin_spread(double *w, const size_t n, const double *row, const size_t width) {
    for (size_t k = 0; k < width; k++) {
        for (size_t i = 0; i < n; i++) {
            w[k * n + i] = row[k];
        }
    }
}

/* Lanes that have no number of their own repeat the first. */
ALMIN_INLINE void almin_fill(double *lanes, const size_t n, const double *numbers, const size_t count) {
    if (count == n) {
        memcpy(lanes, numbers, n * sizeof *lanes);
        return;
    }
    for (size_t i = 0; i < n; i++) {
        lanes[i] = numbers[i < count ? i : 0];
    }
}

ALMIN_INLINE void almin_drain(double *numbers, const size_t count, const double *lanes, const size_t n) {
    if (count == n) {
        memcpy(numbers, lanes, n * sizeof *lanes);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        numbers[i] = lanes[i];
    }
}

#endif
