package org.almin.formula.internal;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes nodes as straight-line bytecode, which the JIT then treats like hand-written code. */
final class Emitter {
    /** HotSpot never compiles a method above 8000 bytes. A statement takes up to about 35. */
    private static final int STATEMENTS_IN_METHOD = 220;
    /** Limits the class's constant pool and the method that calls the parts. */
    private static final int MOST_STATEMENTS = 1_000_000;

    private static final String BASE = Type.getInternalName(Kernel.class);
    private static final String NAME = BASE + "Code";
    private static final String PART = "([D[D[D[D[D)V";
    private static final int OUT = 3;
    private static final int SPILL = 4;

    /** Computes a node, or stores it at an index of the output. */
    private record Statement(Node node, int output) {}

    private final List<Statement> statements = new ArrayList<>();
    private final Map<Node, Integer> spilled = new HashMap<>();

    Emitter(List<Node> outputs) {
        Graph.closure(outputs).stream()
                .filter(node -> node.op.arity > 0)
                .forEach(node -> statements.add(new Statement(node, -1)));
        for (int i = 0; i < outputs.size(); i++) {
            statements.add(new Statement(outputs.get(i), i));
        }
        if (statements.size() > MOST_STATEMENTS) {
            throw new IllegalArgumentException("the formulas need more than " + MOST_STATEMENTS + " operations");
        }
        Map<Node, Integer> home = new HashMap<>();
        for (int i = 0; i < statements.size(); i++) {
            Statement statement = statements.get(i);
            Node node = statement.node();
            int part = i / STATEMENTS_IN_METHOD;
            for (Node used : statement.output() < 0 ? List.of(node.left, node.right) : List.of(node)) {
                if (home.getOrDefault(used, part) != part) {
                    spilled.putIfAbsent(used, spilled.size());
                }
            }
            if (statement.output() < 0) {
                home.put(node, part);
            }
        }
    }

    Kernel load() {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, NAME, null, BASE, null);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BASE, "<init>", "()V", false);
        finish(constructor);
        MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[D[D[D)V", null, null);
        for (int from = 0; from < statements.size(); from += STATEMENTS_IN_METHOD) {
            for (int array = 1; array <= 4; array++) {
                run.visitVarInsn(Opcodes.ALOAD, array);
            }
            run.visitVarInsn(Opcodes.ALOAD, 0);
            run.visitFieldInsn(Opcodes.GETFIELD, BASE, "spill", "[D");
            run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + from, PART, false);
            MethodVisitor part = writer.visitMethod(Opcodes.ACC_STATIC, "part" + from, PART, null, null);
            Map<Node, Integer> locals = new HashMap<>();
            statements
                    .subList(from, Math.min(statements.size(), from + STATEMENTS_IN_METHOD))
                    .forEach(statement -> write(part, statement, locals));
            finish(part);
        }
        finish(run);
        try {
            return Kernel.instantiate(
                    MethodHandles.lookup()
                            .defineHiddenClass(writer.toByteArray(), true)
                            .lookupClass(),
                    spilled.size());
        } catch (IndexOutOfBoundsException e) {
            throw new IllegalArgumentException(
                    "the formulas are too large to compile; put long lists of numbers into a data table", e);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a compiled formula cannot be loaded", e);
        }
    }

    private void write(MethodVisitor code, Statement statement, Map<Node, Integer> locals) {
        Node node = statement.node();
        if (statement.output() >= 0) {
            store(code, OUT, statement.output(), node, locals);
            return;
        }
        push(code, node.left, locals);
        if (node.op.arity == 2) {
            push(code, node.right, locals);
        }
        switch (node.op) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            default ->
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(node.op == Op.GATE ? Op.class : Math.class),
                        node.op.method(),
                        node.op.arity == 2 ? "(DD)D" : "(D)D",
                        false);
        }
        int local = SPILL + 1 + 2 * locals.size();
        locals.put(node, local);
        code.visitVarInsn(Opcodes.DSTORE, local);
        Integer slot = spilled.get(node);
        if (slot != null) {
            store(code, SPILL, slot, node, locals);
        }
    }

    private void store(MethodVisitor code, int array, int index, Node node, Map<Node, Integer> locals) {
        address(code, array, index);
        push(code, node, locals);
        code.visitInsn(Opcodes.DASTORE);
    }

    private void push(MethodVisitor code, Node node, Map<Node, Integer> locals) {
        Integer local = locals.get(node);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else if (node.op == Op.CONSTANT) {
            code.visitLdcInsn(node.number);
        } else {
            boolean input = node.op == Op.INPUT;
            address(
                    code,
                    input ? Integer.numberOfTrailingZeros(node.sources) : SPILL,
                    input ? (int) node.number : Objects.requireNonNull(spilled.get(node)));
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    /** A large index is built from two shorts, which keeps it out of the constant pool. */
    private static void address(MethodVisitor code, int array, int index) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        code.visitIntInsn(Opcodes.SIPUSH, index & Short.MAX_VALUE);
        if (index > Short.MAX_VALUE) {
            code.visitLdcInsn(index & ~Short.MAX_VALUE);
            code.visitInsn(Opcodes.IADD);
        }
    }

    private static void finish(MethodVisitor code) {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
