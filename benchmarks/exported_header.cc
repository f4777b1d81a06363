// Times an exported header: exported_header EVENTS.csv. The macro FUNCTION names the function in "exported.h".
// It prints the microseconds for an event of the quickest pass, first for single calls and then for columns.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "exported.h"

#define JOIN(a, b) a##b
#define NAMED(function, ending) JOIN(function, ending)

constexpr int inputs = NAMED(FUNCTION, _INPUTS), outputs = NAMED(FUNCTION, _OUTPUTS), passes = 100;

using Columns = std::map<std::string, std::vector<double>>;

void addCartesian(Columns &columns, const std::string &stem) {
    for (size_t i = 0; i < columns[stem + "pt"].size(); i++) {
        const double pt = columns[stem + "pt"][i], eta = columns[stem + "eta"][i], phi = columns[stem + "phi"][i];
        columns[stem + "e"].push_back(std::hypot(pt * std::cosh(eta), columns[stem + "m"][i]));
        columns[stem + "px"].push_back(pt * std::cos(phi));
        columns[stem + "py"].push_back(pt * std::sin(phi));
        columns[stem + "pz"].push_back(pt * std::sinh(eta));
    }
}

Columns read(const char *path) {
    std::ifstream file(path);
    std::string line, cell;
    std::vector<std::string> names;
    std::getline(file, line);
    for (std::istringstream header(line); std::getline(header, cell, ',');) names.push_back(cell);
    Columns columns;
    while (std::getline(file, line)) {
        std::istringstream row(line);
        for (size_t k = 0; std::getline(row, cell, ','); k++) columns[names.at(k)].push_back(std::stod(cell));
    }
    for (const auto &[name, pt] : std::map(columns)) {
        if (name.size() > 3 && name.substr(name.size() - 3) == "_pt") addCartesian(columns, name.substr(0, name.size() - 2));
    }
    return columns;
}

template <class Pass>
double quickest(size_t events, Pass pass) {
    double best = 1e99;
    for (int k = 0; k < passes; k++) {
        const auto start = std::chrono::steady_clock::now();
        pass();
        best = std::min(best, std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count());
    }
    return best / events;
}

int main(int, char **arguments) {
    const auto columns = read(arguments[1]);
    const size_t events = columns.begin()->second.size();
    const double *in[inputs];
    for (int k = 0; k < inputs; k++) in[k] = columns.at(NAMED(FUNCTION, _inputs)[k]).data();
    std::vector<double> results(outputs * events), values(events);
    double *out[outputs];
    for (int k = 0; k < outputs; k++) out[k] = &results[k * events];
    std::vector<int> statuses(events);

    const double single = quickest(events, [&] {
        for (size_t i = 0; i < events; i++) {
            double event[inputs], result[outputs];
            for (int k = 0; k < inputs; k++) event[k] = in[k][i];
            statuses[i] = FUNCTION(event, result);
            values[i] = result[0];
        }
    });
    const double many = quickest(events, [&] { NAMED(FUNCTION, _many)(events, in, out, statuses.data()); });
    // Reading the results also keeps the compiler from dropping the work.
    for (size_t i = 0; i < events; i++) {
        if (std::abs(values[i] - results[i]) > 1e-3) return 1;
    }
    std::cerr << single << ' ' << many << '\n';
}
