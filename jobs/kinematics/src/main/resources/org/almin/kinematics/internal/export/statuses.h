#ifndef ALMIN_STATUSES
#define ALMIN_STATUSES
/* The first two have a value. ALMIN_FAILED may have a bound. */
enum { ${statuses} };
#endif

/* How many events the functions on columns take side by side. They need this many times the stack of one. */
#ifndef ALMIN_LANES
#define ALMIN_LANES 8
#endif
