package org.idm.core.replicate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.idm.api.spi.Replicate;
import org.idm.core.numeric.Cancellation;
import org.junit.jupiter.api.Test;

class LocalThreadsTest {
    private static final Replicate SQUARE = index -> new double[] {index * index};

    @Test
    void anExecutorThatIsBusyOrFullBlocksNothing() {
        List<Runnable> queued = new ArrayList<>();
        for (Executor executor : List.<Executor>of(queued::add, Runnable::run, task -> {
            throw new java.util.concurrent.RejectedExecutionException();
        })) {
            assertArrayEquals(
                    new double[][] {{0}, {1}, {4}, {9}}, new LocalThreads(3, executor).run(SQUARE, 4, done -> {}));
        }
        assertEquals(2, queued.size());
    }

    @Test
    void anInterruptReachesTheHelpersAndLeavesTheirThreadsClean() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Thread caller = Thread.currentThread();
        CountDownLatch helping = new CountDownLatch(1);
        try {
            assertThrows(
                    CancellationException.class,
                    () -> new LocalThreads(2, pool)
                            .run(
                                    index -> {
                                        if (!Thread.currentThread().equals(caller)) {
                                            helping.countDown();
                                            caller.interrupt();
                                        }
                                        while (true) {
                                            Cancellation.check();
                                        }
                                    },
                                    10,
                                    done -> {}));
            assertTrue(Thread.interrupted());
            assertEquals(0, helping.getCount());
            assertFalse(pool.submit(Thread::interrupted).get());
        } finally {
            pool.shutdown();
        }
    }
}
