package org.almin.codegen.internal.bytecode;

import org.almin.codegen.internal.graph.Op;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The bytecode for one kind of value: a double, or a vector of them. Each operation rounds alike in all kinds. */
public interface Instructions {
    /** Doubles, with the operations of {@link Math}. */
    Instructions SCALAR = new Instructions() {};

    default Type type() {
        return Type.DOUBLE_TYPE;
    }

    /** Returns how many lanes a value covers. */
    default int lanes() {
        return 1;
    }

    default void constant(MethodVisitor code, double value) {
        code.visitLdcInsn(value);
    }

    /** Pushes an entry, given what pushes its array and index. */
    default void load(MethodVisitor code, Runnable address) {
        address.run();
        code.visitInsn(Opcodes.DALOAD);
    }

    default void store(MethodVisitor code, Runnable address, Runnable value) {
        address.run();
        value.run();
        code.visitInsn(Opcodes.DASTORE);
    }

    /** Pushes an operation's result, given what pushes its operands. */
    default void apply(MethodVisitor code, Op op, Runnable left, Runnable right) {
        left.run();
        if (op.arity == 2) {
            right.run();
        }
        switch (op) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            default ->
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(op.owner()),
                        op.method(),
                        op.arity == 2 ? "(DD)D" : "(D)D",
                        false);
        }
    }
}
