package org.almin.kinematics.internal.xml;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.almin.api.internal.Names;

/** Turns the ALM and Minuit sections of an OPTIMASS card into options of the {@code optimass} preset. */
final class XmlSettings {
    private static final Map<String, String> OPTIONS = Map.of(
            "tau_mu",
            "tau_mu",
            "eta_s",
            "eta",
            "eta_ratio",
            "alpha",
            "gamma",
            "gamma",
            "b_eta0",
            "beta0",
            "b_eta",
            "beta",
            "nIterMax",
            "rounds",
            "maxfcn",
            "maxfcn",
            "tolerance",
            "tolerance");

    private XmlSettings() {}

    /** Returns the options, and adds a note of all that is ignored. */
    static Map<String, String> read(XmlElement root, List<String> notes) {
        Map<String, String> options = new TreeMap<>();
        Set<String> ignored = new LinkedHashSet<>();
        XmlElement constraints = root.first("Constraints");
        options.put("mu0", number(constraints, constraints.attribute("penalty_init", "0.1")));
        List<String> multipliers = constraints.all("Constraint").stream()
                .map(element -> number(element, element.attribute("multiplier_init", "0")))
                .distinct()
                .toList();
        if (multipliers.size() == 1) {
            options.put("lambda0", multipliers.get(0));
        } else if (multipliers.size() > 1) {
            ignored.add("multiplier_init, since the constraints differ in it");
        }
        for (String section : List.of("ALM", "Minuit")) {
            for (XmlElement param : root.first(section).all("param")) {
                String name = param.attribute("name", "");
                String option = OPTIONS.get(name);
                if (option != null) {
                    options.put(option, number(param, param.attribute("value", "")));
                } else if (!name.equals("init_step_size")) {
                    ignored.add("the unknown param '" + Names.brief(name) + "'");
                }
            }
        }
        String method = root.first("Minuit").first("strategy").attribute("method", "");
        options.put("method", method.equals("migrad") || method.equals("simplex") ? method : "combined");
        if (method.equals("manual")) {
            ignored.add("the C++ of the manual strategy");
        }
        for (String section : List.of("ALM", "Calc")) {
            root.first(section).all("code").stream()
                    .filter(code -> !code.text().toString().isBlank())
                    .forEach(code -> ignored.add("the C++ in " + section + "/code"));
        }
        if (!ignored.isEmpty()) {
            notes.add("ignored " + String.join(", and ", ignored)
                    + "; these tune the search and do not define the variable");
        }
        return options;
    }

    private static String number(XmlElement element, String text) {
        return String.valueOf(element.at(() -> CppFormula.constant(text)));
    }
}
