package org.almin.codegen.internal.bytecode;

import java.util.Map;
import java.util.Optional;
import org.almin.codegen.internal.graph.Op;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Calls of the Vector API. Only generated code names that module, so almin builds and runs without it. There is no fused
 * multiply-add, which rounds differently and which the scalar code cannot afford on a processor that lacks it.
 *
 * @param species the field of {@code DoubleVector} that gives the width
 */
public record VectorInstructions(String species, int lanes) implements Instructions {

    private static final String PACKAGE = "jdk/incubator/vector/";
    private static final String CLASS = PACKAGE + "DoubleVector";
    private static final String DOUBLES = "L" + CLASS + ";";
    private static final String VECTOR = "L" + PACKAGE + "Vector;";
    private static final String SPECIES = "L" + PACKAGE + "VectorSpecies;";
    private static final String MASK = "L" + PACKAGE + "VectorMask;";

    /** The operations that IEEE 754 defines to the last bit, by their methods. */
    private static final Map<Op, String> METHODS = Map.of(
            Op.ADD, "add",
            Op.SUBTRACT, "sub",
            Op.MULTIPLY, "mul",
            Op.DIVIDE, "div",
            Op.NEGATE, "neg",
            Op.ABS, "abs",
            Op.SQRT, "sqrt",
            Op.MIN, "min",
            Op.MAX, "max");

    /** Returns the instructions of a species, if the module is there and the species has several lanes. */
    public static Optional<VectorInstructions> of(String species) {
        int lanes = VectorModule.lanes(species);
        return lanes > 1 && LaneLoops.LANES % lanes == 0
                ? Optional.of(new VectorInstructions(species, lanes))
                : Optional.empty();
    }

    public static boolean offers(Op op) {
        return op.arity == 0 || op == Op.GATE || op == Op.SCALE || METHODS.containsKey(op);
    }

    @Override
    public Type type() {
        return Type.getType(DOUBLES);
    }

    @Override
    public void constant(MethodVisitor code, double value) {
        code.visitFieldInsn(Opcodes.GETSTATIC, CLASS, species, SPECIES);
        code.visitLdcInsn(value);
        code.visitMethodInsn(Opcodes.INVOKESTATIC, CLASS, "broadcast", "(" + SPECIES + "D)" + DOUBLES, false);
    }

    @Override
    public void load(MethodVisitor code, Runnable address) {
        code.visitFieldInsn(Opcodes.GETSTATIC, CLASS, species, SPECIES);
        address.run();
        code.visitMethodInsn(Opcodes.INVOKESTATIC, CLASS, "fromArray", "(" + SPECIES + "[DI)" + DOUBLES, false);
    }

    @Override
    public void store(MethodVisitor code, Runnable address, Runnable value) {
        value.run();
        address.run();
        call(code, "intoArray", "([DI)V");
    }

    @Override
    public void apply(MethodVisitor code, Op op, Runnable left, Runnable right) {
        if (op == Op.SCALE) {
            apply(code, Op.MULTIPLY, left, right);
            constant(code, 0);
            code.visitInsn(Opcodes.DUP);
            left.run();
            call(code, "eq", "(" + VECTOR + ")" + MASK);
            call(code, "blend", "(" + VECTOR + MASK + ")" + DOUBLES);
            return;
        }
        if (op == Op.GATE) {
            constant(code, 0);
            code.visitInsn(Opcodes.DUP);
            right.run();
            code.visitInsn(Opcodes.SWAP);
            left.run();
            call(code, "lt", "(" + VECTOR + ")" + MASK);
            call(code, "blend", "(" + VECTOR + MASK + ")" + DOUBLES);
            return;
        }
        left.run();
        if (op.arity == 2) {
            right.run();
        }
        call(code, METHODS.getOrDefault(op, ""), "(" + (op.arity == 2 ? VECTOR : "") + ")" + DOUBLES);
    }

    private static void call(MethodVisitor code, String method, String signature) {
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, CLASS, method, signature, false);
    }
}
