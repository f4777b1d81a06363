package org.almin.checks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ALL = Product.CLASSES;

    @Test
    void noOneNamesABackendAndNoBackendKnowsMoreThanTheSpi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..backend..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..backend..")
                .check(ALL);
        slices().matching("org.almin.backend.(*)..")
                .should()
                .notDependOnEachOther()
                .check(ALL);
        classes()
                .that()
                .resideInAPackage("..backend..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "..backend..",
                        "org.almin.api",
                        "org.almin.numerics..",
                        "org.almin.codegen..",
                        "org.hipparchus..",
                        "java..",
                        "org.jspecify..",
                        "com.google.auto.service")
                .check(ALL);
        classes()
                .that()
                .resideInAPackage("org.almin.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.almin.api..", "java..", "org.jspecify..")
                .check(ALL);
    }

    @Test
    void tablesKnowNoPhysics() {
        noClasses()
                .that()
                .resideInAPackage("org.almin.tables..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.almin.formula..", "org.almin.kinematics..", "org.almin.events..", "org.almin.core..")
                .check(ALL);
    }

    /** For each module, the internal packages of others that it may use. One that is not listed may use none. */
    private static final Map<String, List<String>> ALLOWED_INTERNALS = Map.ofEntries(
            Map.entry("backend.combi", List.of("numerics.internal")),
            Map.entry("backend.conic", List.of("codegen.internal.graph", "codegen.internal.lanes")),
            Map.entry("backend.migrad", List.of("numerics.internal")),
            Map.entry(
                    "backend.reducedgradient",
                    List.of(
                            "codegen.internal.bytecode",
                            "codegen.internal.graph",
                            "codegen.internal.lanes",
                            "codegen.internal.scalar",
                            "numerics.internal")),
            Map.entry("backend.simplex", List.of("numerics.internal")),
            Map.entry(
                    "compare",
                    List.of(
                            "api.internal",
                            "kinematics.internal.pipeline",
                            "numerics.internal",
                            "tables.internal.print")),
            Map.entry("core", List.of("api.internal", "numerics.internal")),
            Map.entry(
                    "events",
                    List.of(
                            "api.internal",
                            "codegen.internal.bytecode",
                            "kinematics.internal.pipeline",
                            "tables.internal",
                            "tables.internal.print",
                            "tables.internal.text")),
            Map.entry(
                    "fitting",
                    List.of(
                            "api.internal",
                            "codegen.internal.bytecode",
                            "codegen.internal.calculus",
                            "codegen.internal.graph",
                            "codegen.internal.lanes",
                            "codegen.internal.scalar",
                            "core.internal.claims",
                            "core.internal.result",
                            "core.internal.spec",
                            "formula.internal",
                            "numerics.internal",
                            "tables.internal.print")),
            Map.entry(
                    "formula",
                    List.of(
                            "api.internal",
                            "codegen.internal.bytecode",
                            "codegen.internal.calculus",
                            "codegen.internal.graph")),
            Map.entry(
                    "kinematics",
                    List.of(
                            "api.internal",
                            "codegen.internal.bytecode",
                            "codegen.internal.calculus",
                            "codegen.internal.graph",
                            "codegen.internal.lanes",
                            "codegen.internal.scalar",
                            "codegen.internal.script",
                            "core.internal.spec",
                            "formula.internal",
                            "numerics.internal",
                            "proof.internal",
                            "proof.internal.cone")),
            Map.entry(
                    "proof",
                    List.of(
                            "codegen.internal.bytecode",
                            "codegen.internal.graph",
                            "codegen.internal.scalar",
                            "numerics.internal")),
            Map.entry("report", List.of("compare.internal", "tables.internal.print")),
            Map.entry("root", List.of("api.internal", "tables.internal", "tables.internal.text")),
            Map.entry("tables", List.of("api.internal")));

    @Test
    void eachModuleUsesJustTheInternalsThatAreListedForIt() {
        Map<String, Set<String>> used = new TreeMap<>();
        ALL.forEach(type -> foreignInternals(type)
                .forEach(target -> used.computeIfAbsent(module(type), unused -> new TreeSet<>())
                        .add(target.getPackageName().substring("org.almin.".length()))));
        assertThat(used.keySet()).containsExactlyInAnyOrderElementsOf(ALLOWED_INTERNALS.keySet());
        used.forEach((module, packages) ->
                assertThat(packages).as(module).containsExactlyInAnyOrderElementsOf(ALLOWED_INTERNALS.get(module)));
    }

    @Test
    void eventsNeedFewOfTheInternalTypesOfKinematics() {
        assertThat(ALL.stream()
                        .filter(type -> module(type).equals("events"))
                        .flatMap(ArchitectureTest::foreignInternals)
                        .filter(target -> module(target).equals("kinematics"))
                        .map(target -> target.getName().replaceFirst("\\$.*", ""))
                        .distinct())
                .hasSizeBetween(1, 8);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(ALL.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    private static Stream<JavaClass> foreignInternals(JavaClass type) {
        return type.getDirectDependenciesFromSelf().stream()
                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                .filter(target -> Product.isInternal(target) && !module(target).equals(module(type)));
    }

    private static String module(JavaClass type) {
        return type.getPackageName().replaceFirst("org\\.almin\\.((backend\\.)?\\w+).*", "$1");
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.almin.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..cli..", "..spark..", "..python..")
                .should(ACCESS_STANDARD_STREAMS)
                .check(ALL.that(
                        com.tngtech.archunit.base.DescribedPredicate.not(JavaClass.Predicates.simpleName("Input"))));
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(ALL).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
    }
}
