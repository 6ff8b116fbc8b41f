package org.idm.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.objectweb.asm.*;
import org.openjdk.jmh.annotations.*;

/** The time that a resample's calls of exp and log alone would take. They are counted by redirecting them to this class. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Floor {
    private static final long[] CALLS = new long[2];

    double argument = 1.7;

    @Benchmark
    public double oneExp() {
        return Math.exp(argument);
    }

    @Benchmark
    public double oneLog() {
        return Math.log(argument);
    }

    public static double exp(double x) {
        CALLS[0]++;
        return Math.exp(x);
    }

    public static double log(double x) {
        CALLS[1]++;
        return Math.log(x);
    }

    /** Returns the calls of exp and of log in one resample of the three arms. */
    static long[] count() throws ReflectiveOperationException {
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        thread.setContextClassLoader(new Redirecting());
        try {
            Class<?> workloads = thread.getContextClassLoader().loadClass(Workloads.class.getName());
            workloads.getMethod("resample").invoke(workloads.getConstructor().newInstance());
        } finally {
            thread.setContextClassLoader(usual);
        }
        return Arrays.stream(CALLS).map(calls -> calls / Workloads.RESAMPLES).toArray();
    }

    private static final class Redirecting extends ClassLoader {
        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> known = findLoadedClass(name);
            if (known != null || !name.startsWith("org.idm.") || name.equals(Floor.class.getName())) {
                return known != null ? known : super.loadClass(name, resolve);
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                ClassWriter writer = new ClassWriter(0);
                new ClassReader(in)
                        .accept(
                                new ClassVisitor(Opcodes.ASM9, writer) {
                                    @Override
                                    public MethodVisitor visitMethod(
                                            int access,
                                            String method,
                                            String descriptor,
                                            String signature,
                                            String[] exceptions) {
                                        return new MethodVisitor(
                                                Opcodes.ASM9,
                                                super.visitMethod(access, method, descriptor, signature, exceptions)) {
                                            @Override
                                            public void visitMethodInsn(
                                                    int opcode,
                                                    String owner,
                                                    String called,
                                                    String type,
                                                    boolean isInterface) {
                                                boolean counted = owner.equals("java/lang/Math")
                                                        && (called.equals("exp") || called.equals("log"));
                                                super.visitMethodInsn(
                                                        opcode,
                                                        counted ? Type.getInternalName(Floor.class) : owner,
                                                        called,
                                                        type,
                                                        isInterface);
                                            }
                                        };
                                    }
                                },
                                0);
                byte[] bytes = writer.toByteArray();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
