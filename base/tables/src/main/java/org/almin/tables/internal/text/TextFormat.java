package org.almin.tables.internal.text;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.almin.tables.Field;
import org.almin.tables.Format;
import org.almin.tables.Input;
import org.almin.tables.Table;
import org.almin.tables.TableWriter;
import org.almin.tables.Target;
import org.almin.tables.Wanted;

/** Reads a file that no other format knows as a text table, and writes CSV. */
@AutoService(Format.class)
public final class TextFormat implements Format {
    /** Under these names no other program would expect CSV. */
    private static final String OTHER_ENDINGS =
            "(h5|hdf5?|xlsx?|ods|json|jsonl|np[yz]|pkl|pickle|feather|arrow|orc|avro|pq|root|lhe|lhco|hepmc[23]?|tsv|xml|html|sqlite|db|zip|tar|bz2|xz|zst)";

    @Override
    public boolean isFallback() {
        return true;
    }

    @Override
    public boolean reads(Input input) {
        return true;
    }

    @Override
    public Table open(Input input, Wanted wanted) {
        refuseOtherFormats(input.name(), input.head());
        return new TextTable(input, wanted.columns());
    }

    @Override
    public boolean writes(Target target) {
        return true;
    }

    @Override
    public TableWriter create(Target target, List<Field> fields) throws IOException {
        if (target.hasExtension(OTHER_ENDINGS)) {
            target.remark(
                    target.name()
                            + " is written as CSV, although its ending promises another format; almin also writes .parquet and .root");
        }
        return new CsvWriter(target, fields);
    }

    /** The word is followed by a version of 32 bits, which some versions of uproot made negative. */
    public static boolean isRoot(String head) {
        return head.startsWith("root\0") || head.startsWith("root\u00ff");
    }

    /** Says what a file is if it starts like a well-known kind that is no text. */
    public static void refuseOtherFormats(String file, String head) {
        if (isRoot(head)) {
            throw new IllegalArgumentException(
                    file + ": this is a ROOT file, which needs org.almin:root on the class path");
        }
        Map<String, String> formats = Map.of(
                "PK\3\4",
                "a zip archive or a spreadsheet workbook",
                "\u00d0\u00cf\u0011",
                "a spreadsheet workbook",
                "\u0089HDF",
                "HDF5",
                "\u0093NUMPY",
                "a NumPy array",
                "BZh9",
                "bzip2 data",
                "\u00fd7zXZ",
                "xz data",
                "(\u00b5/\u00fd",
                "zstd data",
                "HepMC::",
                "HepMC without a START_EVENT_LISTING, or given where a table is needed");
        formats.forEach((magic, format) -> {
            if (head.stripLeading().startsWith(magic)) {
                throw new IllegalArgumentException(file + ": this is " + format
                        + "; almin reads text tables, LHE, LHCO and HepMC, plain or gzipped, and Parquet and ROOT");
            }
        });
    }
}
