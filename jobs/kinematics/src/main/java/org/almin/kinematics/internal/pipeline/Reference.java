package org.almin.kinematics.internal.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What a name in a formula stands for. Whoever reads the events gives it its value. */
public sealed interface Reference {
    /** Returns it as a card spells it, or as a message should. */
    String text();

    /** Returns the list that it reads, if it names one. */
    default Optional<String> listName() {
        Object owner = owner();
        return owner instanceof OfList named ? Optional.of(named.list()) : Optional.empty();
    }

    /** Returns the texts of the formulas that stand within it. */
    default List<String> innerFormulas() {
        if (this instanceof Bit bit) {
            return List.of(bit.number, bit.place);
        }
        Object owner = owner();
        return owner instanceof Element element && element.place().isEmpty() ? List.of(element.index) : List.of();
    }

    /** Returns the label that it reads, if it names one. */
    default Optional<Label> ofLabel() {
        Object owner = owner();
        return owner instanceof Label label ? Optional.of(label) : Optional.empty();
    }

    private Object owner() {
        return this instanceof Field field
                ? field.subject
                : this instanceof Component component ? component.subject : this;
    }

    /** What names a list. */
    interface OfList {
        String list();
    }

    /** What has a four-momentum and fields. */
    sealed interface Subject {
        String text();
    }

    /** A measured label, with its index among those. */
    record Label(String text, int index) implements Subject {}

    /** The object at a place in a list, as in {@code jets[0]} or {@code Jet[l1.jetIdx]}. The index is a formula's text. */
    record Element(String text, String list, String index) implements Subject, OfList {
        /** Returns the index if it is written as a number. */
        public OptionalInt place() {
            return index.matches("\\d{1,9}") ? OptionalInt.of(Integer.parseInt(index)) : OptionalInt.empty();
        }
    }

    /** A column, a component of a missing momentum, or in a list's own formulas a field of its objects. */
    record Plain(String text) implements Reference {}

    /** A field, as in {@code b1.btag} or {@code jets[0].pt}. */
    record Field(String text, Subject subject, String field) implements Reference {}

    /** E, px, py or pz, by its index from 0 to 3. */
    record Component(Subject subject, int axis) implements Reference {
        @Override
        public String text() {
            return List.of("e", "px", "py", "pz").get(axis) + "(" + subject.text() + ")";
        }
    }

    /** The error of pt, eta or phi that a label's object brings from its list. */
    record Resolution(String text, Label label, String component) implements Reference {}

    /** The length of a list. */
    record Count(String text, String list) implements Reference, OfList {}

    /** The sum or the product of a field over a list. The field is empty if the card has left it out. */
    record Total(String text, boolean isProduct, String list, String field) implements Reference, OfList {}

    /** One bit of a whole number. Both are the texts of formulas. */
    record Bit(String text, String number, String place) implements Reference {}

    /** The distance from an object to the nearest one of a list. */
    record Nearest(String text, String list) implements Reference, OfList {}
}
