package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.almin.root.internal.file.Key;
import org.almin.root.internal.file.RootFile;
import org.almin.root.internal.file.Unreadable;

/** Finds the columns of a TBranchObject, which holds one object that was not split. */
final class WholeObjects {
    private WholeObjects() {}

    static List<Leaf> of(RootFile file, Streamed branch, StreamerInfos infos) {
        String className = branch.text("fClassName");
        ClassShapes shapes = new ClassShapes(infos);
        Shape shape = className.equals("TClonesArray")
                ? clonedClass(file, branch)
                        .flatMap(name -> shapes.membersOf(name, -1, 0))
                        .<Shape>map(Shape.Clones::new)
                        .orElse(new Shape.Opaque(className))
                : shapes.of(className);
        return ClassShapes.leaves(branch.text("fName"), branch, new Shape.Named(className, shape));
    }

    /** Only the entries say which class a TClonesArray holds. */
    private static Optional<String> clonedClass(RootFile file, Streamed branch) {
        try {
            return Unreadable.at(() -> "", () -> {
                Branch baskets = new Branch(file, branch, null);
                ByteBuffer in = baskets.read(baskets.basketOf(0)).bytes().duplicate();
                ObjectWalk.skipName(in, "TClonesArray");
                in.position(in.position() + Integer.BYTES + Short.BYTES); // The frame.
                ObjectWalk.rootObject(in);
                Key.string(in); // The name.
                return Optional.of(Key.string(in).replaceFirst(";\\d++$", ""));
            });
        } catch (IllegalArgumentException e) {
            // The branch is an error only when it is used.
            return Optional.empty();
        }
    }
}
