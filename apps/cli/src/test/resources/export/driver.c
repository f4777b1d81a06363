/* Runs FUNCTION of exported.h on a CSV of numbers from stdin, and prints a CSV of its outputs and statuses.
 * It fails if the function on columns gives an event other bits than the function on single events. */
#include <stdio.h>
#include <stdlib.h>

#include "exported.h"

#define JOIN(a, b) a##b
#define NAMED(function, ending) JOIN(function, ending)

enum { INPUTS = NAMED(FUNCTION, _INPUTS), OUTPUTS = NAMED(FUNCTION, _OUTPUTS), MOST = 1000 };

static double given[INPUTS][MOST], found[OUTPUTS][MOST];
static int statuses[MOST];

static size_t read_events(void) {
    char line[4000];
    int places[100], width = 0;
    size_t count = 0;
    for (char *name = strtok(fgets(line, sizeof line, stdin), ",\n"); name; name = strtok(NULL, ",\n")) {
        places[width] = -1;
        for (int k = 0; k < INPUTS; k++) {
            places[width] = strcmp(name, NAMED(FUNCTION, _inputs)[k]) ? places[width] : k;
        }
        width++;
    }
    for (; count < MOST && fgets(line, sizeof line, stdin); count++) {
        int column = 0;
        for (char *cell = strtok(line, ",\n"); cell; cell = strtok(NULL, ",\n"), column++) {
            if (places[column] >= 0) {
                given[places[column]][count] = strtod(cell, NULL);
            }
        }
    }
    return count;
}

int main(void) {
    const char *words[] = {"certified", "converged", "infeasible", "failed", "invalid"};
    const double *in[INPUTS];
    double *out[OUTPUTS];
    const size_t count = read_events();
    for (int k = 0; k < INPUTS; k++) {
        in[k] = given[k];
    }
    for (int k = 0; k < OUTPUTS; k++) {
        out[k] = found[k];
        printf("%s,", NAMED(FUNCTION, _outputs)[k]);
    }
    puts("status");
    NAMED(FUNCTION, _many)(count, in, out, statuses);
    for (size_t i = 0; i < count; i++) {
        double event[INPUTS], result[OUTPUTS];
        for (int k = 0; k < INPUTS; k++) {
            event[k] = given[k][i];
        }
        if (FUNCTION(event, result) != statuses[i]) {
            return 1;
        }
        for (int k = 0; k < OUTPUTS; k++) {
            if (isnan(result[k]) ? !isnan(found[k][i]) : result[k] != found[k][i]) {
                return 1;
            }
            isnan(result[k]) ? printf(",") : printf("%.17g,", result[k]);
        }
        puts(words[statuses[i]]);
    }
    return 0;
}
