package org.almin.events.internal.read;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.almin.tables.internal.ColumnNames;

/**
 * The columns of a table that are not its own.
 *
 * @param ofFriends the keys of those that come from a friend tree
 * @param standIns the values of those that come from [defaults], by their names in lower case
 */
record AddedColumns(Set<String> ofFriends, Map<String, Double> standIns) {
    boolean isEmpty() {
        return ofFriends.isEmpty() && standIns.isEmpty();
    }

    /** Returns 0 for a column of the table itself, 1 for a friend's and 2 for a default. */
    int distance(String column) {
        if (isEmpty()) {
            return 0;
        }
        return standIns.containsKey(column.toLowerCase(Locale.ROOT))
                ? 2
                : ofFriends.contains(ColumnNames.key(column.replaceFirst("\\[\\d++]$", ""))) ? 1 : 0;
    }
}
