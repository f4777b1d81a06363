package org.almin.checks;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;

/** The main classes of all modules. */
final class Product {
    static final Path ROOT = Path.of("..");
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.almin");

    private Product() {}

    static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("org\\.almin\\..*internal.*");
    }
}
