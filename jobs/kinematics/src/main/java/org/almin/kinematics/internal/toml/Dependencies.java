package org.almin.kinematics.internal.toml;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;

/** All that some formulas read: also in the formulas within their names, and in the lists that they use. */
final class Dependencies {
    final Set<Reference> references = new LinkedHashSet<>();
    /** Those of the card's [objects]. */
    final Set<String> lists = new HashSet<>();

    private final Selection selection;

    Dependencies(Selection selection, Stream<Reference> read) {
        this.selection = selection;
        read.forEach(this::add);
    }

    void addList(String name) {
        Selection.ObjectList list = selection.objects().get(name);
        if (list != null && lists.add(name)) {
            list.from().forEach(this::addList);
            list.formulas().flatMap(formula -> formula.inputs().stream()).forEach(this::add);
        }
    }

    private void add(Reference reference) {
        if (references.add(reference)) {
            selection.inner(reference).forEach(this::add);
            reference.listName().ifPresent(this::addList);
            reference
                    .ofLabel()
                    .map(label -> selection.particles().get(label.text()))
                    .ifPresent(range -> addList(range.list()));
        }
    }
}
