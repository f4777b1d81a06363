package org.almin.root;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.List;
import org.almin.root.internal.Trees;
import org.almin.root.internal.write.TreeWriter;
import org.almin.tables.CellType;
import org.almin.tables.Field;
import org.almin.tables.Format;
import org.almin.tables.Input;
import org.almin.tables.Table;
import org.almin.tables.TableWriter;
import org.almin.tables.Target;
import org.almin.tables.Wanted;
import org.almin.tables.internal.text.TextFormat;

/**
 * The plug-in for ROOT files.
 *
 * @since 1.1
 */
@AutoService(Format.class)
public final class RootFormat implements Format {
    private static final String NAME = "a ROOT file";

    @Override
    public boolean reads(Input input) {
        return TextFormat.isRoot(input.head());
    }

    @Override
    public Table open(Input input, Wanted wanted) {
        return Trees.open(input.name(), input.file(NAME), wanted);
    }

    @Override
    public boolean writes(Target target) {
        return target.hasExtension("root");
    }

    @Override
    public TableWriter create(Target target, List<Field> fields) throws IOException {
        return create(
                target,
                fields,
                fields.stream().map(field -> CellType.of(field.kind())).toList());
    }

    @Override
    public TableWriter create(Target target, List<Field> fields, List<CellType> types) throws IOException {
        return new TreeWriter(target, fields, types);
    }
}
