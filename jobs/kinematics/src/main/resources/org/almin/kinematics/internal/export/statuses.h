#ifndef ALMIN_STATUSES
#define ALMIN_STATUSES
/* The first two have a value. ALMIN_FAILED may have a bound. */
enum { ${statuses} };
#endif
