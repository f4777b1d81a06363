package org.almin.checks;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
                .resideInAnyPackage("org.almin.kinematics..", "org.almin.events..", "org.almin.core..")
                .check(ALL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cli", "spark", "python"})
    void applicationsUseNoOtherModulesInternals(String application) {
        noClasses()
                .that()
                .resideInAPackage("org.almin." + application + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.almin..internal..")
                        .and(resideOutsideOfPackage("org.almin." + application + "..")))
                .check(ALL);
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
