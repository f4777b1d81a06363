package org.almin.root.internal.ttree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an object that was not split is written, or a part of it. A <em>frame</em> is a length and a version, which stand before most
 * objects and containers.
 */
sealed interface Shape {
    /** A number, or without a type a string after its length. */
    record Value(@Nullable Scalar scalar) implements Shape {}

    /** An array with a length that its class fixes. */
    record Fixed(int length, Shape element) implements Shape {}

    /** An array whose length is an earlier member, after a flag that says whether there is one. */
    record Counted(int counter, Value element) implements Shape {}

    /** A length and so many elements. */
    record Sequence(Shape element) implements Shape {}

    /** Elements for as long as the entry has bytes, as in a member of a split collection. */
    record Rest(Shape element) implements Shape {}

    /** A container or a std::string in a frame. Among objects that are written member by member, all share one frame. */
    record Container(Shape content) implements Shape {}

    /** An object in a frame. */
    record Framed(Members content) implements Shape {}

    /** The members of a class, one after another. The name of a base class is empty. */
    record Members(String className, long version, List<String> names, List<Shape> shapes) implements Shape {}

    /** A TClonesArray. */
    record Clones(Members element) implements Shape {}

    /** An object after the name of its class, as a TBranchObject may have it. */
    record Named(String className, Shape object) implements Shape {}

    /** The base class TObject, which holds nothing of interest. */
    record RootObject() implements Shape {}

    /** What almin cannot read, but can step over if it states its length or is a pointer. */
    record Opaque(String type) implements Shape {}
}
