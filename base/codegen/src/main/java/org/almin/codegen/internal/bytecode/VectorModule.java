package org.almin.codegen.internal.bytecode;

/**
 * Finds the Vector API, which Java leaves out unless it is asked for. A program asks with {@code --add-modules}, at the
 * price of a warning on stderr in every run. The launchers instead export the package that loads modules, so that only a
 * job that is long enough loads it, and in silence.
 */
public final class VectorModule {
    static final String NAME = "jdk.incubator.vector";

    private static final String LOADER = "jdk.internal.module";

    private VectorModule() {}

    /** Tells whether the module is there or may be loaded. */
    public static boolean isAllowed() {
        return isAdded() || Object.class.getModule().isExported(LOADER, VectorModule.class.getModule());
    }

    /** Returns how many doubles a field of {@code DoubleVector}, such as SPECIES_256, takes at once; 0 without the module. */
    static int lanes(String species) {
        try {
            if (!isAdded()) {
                Class.forName(LOADER + ".Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, NAME);
            }
            Object found =
                    Class.forName(NAME + ".DoubleVector").getField(species).get(null);
            return (int)
                    Class.forName(NAME + ".VectorSpecies").getMethod("length").invoke(found);
        } catch (ReflectiveOperationException e) {
            return 0;
        }
    }

    private static boolean isAdded() {
        return ModuleLayer.boot().findModule(NAME).isPresent();
    }
}
