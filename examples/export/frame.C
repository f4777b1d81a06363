// From the folder of ttbar.h: root -l -b -q 'frame.C+O("ttbar.csv")'
#include <Math/Vector4D.h>
#include <ROOT/RCsvDS.hxx>
#include <ROOT/RDFHelpers.hxx>
#include <ROOT/RDataFrame.hxx>

#include "ttbar.h"

void frame(const char *file) {
    using Vector = ROOT::Math::PxPyPzEVector;
    ROOT::EnableImplicitMT();
    ROOT::RDF::RNode events = ROOT::RDF::FromCSV(file);
    for (const std::string label : {"b1", "l1", "b2", "l2"}) {
        events = events.Define(label, [](double px, double py, double pz, double e) { return Vector(px, py, pz, e); },
                               {label + "_px", label + "_py", label + "_pz", label + "_e"});
    }
    auto mean = events.Vary("met_x", [](double x) { return ROOT::RVecD{x - 2, x + 2}; }, {"met_x"}, {"down", "up"})
                    .Define("m2", almin::m2cc_ab<Vector, Vector, Vector, Vector>, {"b1", "l1", "b2", "l2", "met_x", "met_y"})
                    .Filter([](const almin::m2cc_ab_result &m2) { return m2.status == ALMIN_CERTIFIED; }, {"m2"})
                    .Define("m2cc", [](const almin::m2cc_ab_result &m2) { return m2.value; }, {"m2"})
                    .Mean<double>("m2cc");
    auto means = ROOT::RDF::Experimental::VariationsFor(mean);
    for (const auto &variation : means.GetKeys()) {
        printf("%s: %.3f GeV\n", variation.c_str(), means[variation]);
    }
}
