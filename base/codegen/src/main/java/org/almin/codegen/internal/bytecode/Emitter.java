package org.almin.codegen.internal.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a {@link Schedule} as straight-line bytecode, which the JIT then treats like hand-written code. */
public final class Emitter {
    /** HotSpot never compiles a method above 8000 bytes. An operation with its spill takes up to 28. */
    public static final int SCALAR_PART = 280;

    private final Schedule schedule;
    private final Instructions instructions;

    /** Whether each part loops over a range of lanes, whose two ends follow the arrays as arguments. */
    private final boolean loops;

    private Emitter(Schedule schedule, Instructions instructions, boolean loops) {
        this.schedule = schedule;
        this.instructions = instructions;
        this.loops = loops;
    }

    static Kernel kernel(List<Store> stores, int arrays) {
        Schedule schedule = new Schedule(stores, arrays, SCALAR_PART);
        Kernel kernel = new Emitter(schedule, Instructions.SCALAR, false)
                .load(Kernel.class, "([D[D[D[D)V", (run, array) -> {
                    run.visitVarInsn(Opcodes.ALOAD, array < arrays ? 1 + array : 0);
                    if (array == arrays) {
                        run.visitFieldInsn(Opcodes.GETFIELD, Type.getInternalName(Kernel.class), "spill", "[D");
                    }
                });
        kernel.spill = new double[schedule.spilled()];
        return kernel;
    }

    public static Routine routine(List<Store> stores, int arrays) {
        Schedule schedule = new Schedule(stores, arrays, SCALAR_PART);
        Routine routine = new Emitter(schedule, Instructions.SCALAR, false).load(Routine.class, "()V", (run, array) -> {
            run.visitVarInsn(Opcodes.ALOAD, 0);
            run.visitFieldInsn(Opcodes.GETFIELD, Type.getInternalName(Routine.class), "arrays", "[[D");
            run.visitIntInsn(Opcodes.SIPUSH, array);
            run.visitInsn(Opcodes.AALOAD);
        });
        routine.spilled = schedule.spilled();
        return routine;
    }

    public static LaneLoops loops(Schedule schedule, Instructions instructions) {
        LaneLoops loops = new Emitter(schedule, instructions, true).load(LaneLoops.class, "([[DII)V", (run, array) -> {
            run.visitVarInsn(Opcodes.ALOAD, 1);
            run.visitIntInsn(Opcodes.SIPUSH, array);
            run.visitInsn(Opcodes.AALOAD);
        });
        loops.spilled = schedule.spilled();
        return loops;
    }

    static <T> T instantiate(Class<T> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a compiled formula cannot be loaded", e);
        }
    }

    /** Makes a subclass whose method {@code run} calls the parts, each with the arrays that it uses. The last argument pushes one of those. */
    private <T> T load(Class<T> type, String signature, ObjIntConsumer<MethodVisitor> pushArray) {
        String base = Type.getInternalName(type);
        // The launchers' options for the JIT name these classes.
        String name = base + (instructions.lanes() > 1 ? "CodeOnVectors" : "Code");

        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, base, null);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, base, "<init>", "()V", false);
        finish(constructor);
        MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", signature, null, null);
        for (int part = 0; part < schedule.parts.size(); part++) {
            List<Integer> arrays = schedule.arraysOf(schedule.parts.get(part));
            String ofPart = "(" + "[D".repeat(arrays.size()) + (loops ? "II" : "") + ")V";
            arrays.forEach(array -> pushArray.accept(run, array));
            if (loops) {
                run.visitVarInsn(Opcodes.ILOAD, 2);
                run.visitVarInsn(Opcodes.ILOAD, 3);
            }
            run.visitMethodInsn(Opcodes.INVOKESTATIC, name, "part" + part, ofPart, false);
            new Part(writer.visitMethod(Opcodes.ACC_STATIC, "part" + part, ofPart, null, null), arrays)
                    .write(schedule.parts.get(part));
        }
        finish(run);
        try {
            return instantiate(MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(type));
        } catch (IndexOutOfBoundsException e) {
            throw new IllegalArgumentException(
                    "the formulas are too large to compile; put long lists of numbers into a data table", e);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a compiled formula cannot be loaded", e);
        }
    }

    private static void finish(MethodVisitor code) {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    /** One generated method. Each value that it computes or loads gets a local variable. */
    private final class Part {
        private final MethodVisitor code;
        private final Map<Node, Integer> locals = new HashMap<>();
        private final List<Integer> arrays;
        private final int lane;
        private final Type type = instructions.type();

        Part(MethodVisitor code, List<Integer> arrays) {
            this.arrays = arrays;
            lane = arrays.size();
            this.code = code;
        }

        void write(List<Store> steps) {
            Label head = new Label();
            Label end = new Label();
            if (loops) {
                mark(head);
                code.visitVarInsn(Opcodes.ILOAD, lane);
                code.visitVarInsn(Opcodes.ILOAD, lane + 1);
                code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
                // The mask changes nothing, but shows the JIT that no index overflows. It then folds each offset into
                // its
                // instruction, and otherwise spends as much on addresses as on arithmetic.
                code.visitVarInsn(Opcodes.ILOAD, lane);
                code.visitIntInsn(Opcodes.SIPUSH, LaneLoops.LANES - 1);
                code.visitInsn(Opcodes.IAND);
                code.visitVarInsn(Opcodes.ISTORE, lane + 2);
            }
            steps.forEach(this::write);
            if (loops) {
                code.visitIincInsn(lane, instructions.lanes());
                code.visitJumpInsn(Opcodes.GOTO, head);
                mark(end);
            }
            finish(code);
        }

        private void write(Store step) {
            Node node = step.node();
            if (step.array() == Schedule.COMPUTE) {
                fetch(node.left);
                fetch(node.right);
                instructions.apply(code, node.op, () -> push(node.left), () -> push(node.right));
                keep(node);
            } else {
                fetch(node);
                instructions.store(code, () -> address(step.array(), step.index()), () -> push(node));
            }
        }

        private void fetch(Node node) {
            if (locals.containsKey(node)) {
                return;
            }
            if (node.op == Op.CONSTANT) {
                instructions.constant(code, node.number);
            } else {
                Schedule.Place place = schedule.placeOf(node);
                instructions.load(code, () -> address(place.array(), place.index()));
            }
            keep(node);
        }

        private void keep(Node node) {
            int local = lane + 3 + type.getSize() * locals.size();
            locals.put(node, local);
            code.visitVarInsn(type.getOpcode(Opcodes.ISTORE), local);
        }

        private void push(Node node) {
            code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), locals.getOrDefault(node, -1));
        }

        /** A large offset is built from two shorts, which keeps it out of the constant pool. */
        private void address(int array, int index) {
            int offset = loops ? index * LaneLoops.LANES : index;
            code.visitVarInsn(Opcodes.ALOAD, arrays.indexOf(array));
            code.visitIntInsn(Opcodes.SIPUSH, offset & Short.MAX_VALUE);
            if (offset > Short.MAX_VALUE) {
                code.visitLdcInsn(offset & ~Short.MAX_VALUE);
                code.visitInsn(Opcodes.IADD);
            }
            if (loops) {
                code.visitVarInsn(Opcodes.ILOAD, lane + 2);
                code.visitInsn(Opcodes.IADD);
            }
        }

        /** Only the arguments are alive at either end of the loop. */
        private void mark(Label label) {
            code.visitLabel(label);
            code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        }
    }
}
