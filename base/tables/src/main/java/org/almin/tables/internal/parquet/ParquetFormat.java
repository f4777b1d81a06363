package org.almin.tables.internal.parquet;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.List;
import org.almin.tables.CellType;
import org.almin.tables.Field;
import org.almin.tables.Format;
import org.almin.tables.Input;
import org.almin.tables.Table;
import org.almin.tables.TableWriter;
import org.almin.tables.Target;
import org.almin.tables.Wanted;

/** The plug-in for Parquet. */
@AutoService(Format.class)
public final class ParquetFormat implements Format {
    private static final String NAME = "Parquet";

    @Override
    public boolean reads(Input input) {
        return input.head().startsWith(ParquetFile.MAGIC);
    }

    @Override
    public Table open(Input input, Wanted wanted) {
        return ParquetTable.open(input.name(), input.file(NAME));
    }

    @Override
    public boolean writes(Target target) {
        return target.hasExtension("parquet");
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
        return new ParquetWriter(target.file(NAME), fields, types);
    }
}
