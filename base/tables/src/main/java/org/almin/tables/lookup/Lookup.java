package org.almin.tables.lookup;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.almin.api.internal.Names;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.internal.ColumnNames;

/**
 * Finds a table's columns by name, or a list's element as in {@code Muon_pt[0]}, and collects those to be read.
 *
 * @since 1.1
 */
public final class Lookup {
    private static final Pattern INDEXED = Pattern.compile("(.*)\\[(\\d{1,9})]");

    /** A field's index, or -1, and the indices that follow its name. */
    private record Address(int field, List<Integer> indices) {
        int index(int level) {
            return level < indices.size() ? indices.get(level) : -1;
        }
    }

    private final String table;
    private final List<Field> fields;
    private final ColumnNames names;
    private final List<Table.Choice> choices = new ArrayList<>();

    /** Looks among a table's fields. The table's name is for messages. */
    public Lookup(String table, List<Field> fields) {
        this.table = table;
        this.fields = fields;
        names = new ColumnNames(table, fields.stream().map(Field::name).toList());
    }

    /** Returns the table's name. */
    public String table() {
        return table;
    }

    /** Returns the names of the columns that have one. */
    public List<String> names() {
        return fields.stream().map(Field::name).filter(name -> !name.isEmpty()).toList();
    }

    /** Tells whether a name finds a column. Letter case and a trailing unit do not matter. */
    public boolean has(String name) {
        return address(name).field >= 0;
    }

    /** Adds a column to those that will be read. It must give one value for each row. */
    public ChosenColumn choose(String name, Kind kind) {
        Address address = address(name);
        if (address.field < 0) {
            throw new IllegalArgumentException(table + ": " + Names.unknown("column", name, names()));
        }
        Field field = fields.get(address.field);
        if (field.depth() != address.indices.size()) {
            throw new IllegalArgumentException(table + ": the column '" + field.name() + "' "
                    + (field.depth() == 0
                            ? "is no list"
                            : field.depth() > 1
                                    ? "holds lists of lists"
                                            + (field.depth() == 2
                                                    ? "; name an element, as in " + field.name() + "[0][0]"
                                                    : "")
                                    : "holds lists; name an element, as in " + field.name() + "[0]"));
        }
        Table.Choice choice = new Table.Choice(address.field, kind);
        if (!choices.contains(choice)) {
            choices.add(choice);
        }
        return new ChosenColumn(field, choices.indexOf(choice), address.index(0), address.index(1));
    }

    /** Returns the names of the columns that have a list in each row. */
    public List<String> listNames() {
        return fields.stream()
                .filter(field -> field.depth() == 1)
                .map(Field::name)
                .toList();
    }

    /** Adds a column of lists of numbers to those that will be read. For lists of lists, {@code p4[2]} names the third of each inner list. */
    public ChosenColumn chooseList(String name) {
        Address address = address(name);
        return choose(
                address.indices.isEmpty()
                        ? name + "[0]"
                        : fields.get(address.field).name() + "[0][" + address.index(0) + "]",
                Kind.NUMBER);
    }

    /**
     * Returns how many levels of lists a name has in each row, once its indices have been applied, or -1 if it finds no column.
     *
     * @since 1.2
     */
    public int depth(String name) {
        Address address = address(name);
        return address.field < 0 ? -1 : Math.max(0, fields.get(address.field).depth() - address.indices.size());
    }

    /** Returns what to {@link Table#select}. */
    public List<Table.Choice> choices() {
        return List.copyOf(choices);
    }

    /** A column that is called just so goes before an element. */
    private Address address(String name) {
        List<Integer> indices = new ArrayList<>();
        String stem = name;
        int field = names.find(stem);
        while (field < 0 && indices.size() < 2 && stem.endsWith("]")) {
            Matcher matcher = INDEXED.matcher(stem);
            if (!matcher.matches()) {
                break;
            }
            indices.add(0, Integer.valueOf(matcher.group(2)));
            stem = matcher.group(1);
            field = names.find(stem);
        }
        return new Address(field, indices);
    }
}
