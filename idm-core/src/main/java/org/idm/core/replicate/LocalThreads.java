package org.idm.core.replicate;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.ReplicateRunner;
import org.idm.core.numeric.Cancellation;

/** Runs replicates on the calling thread and on helpers, which it starts or gets from an executor. */
public record LocalThreads(int threads, Executor executor) implements ReplicateRunner {
    public LocalThreads(int threads) {
        this(threads, LocalThreads::startThread);
    }

    private static void startThread(Runnable work) {
        Thread helper = new Thread(work, "idm-replicates");
        helper.setDaemon(true);
        helper.start();
    }

    /** Returns the values by index. If replicates throw, that of the lowest index is rethrown, whatever the threads. */
    @Override
    public double[][] run(Replicate replicate, int count, IntConsumer done) {
        Batch batch = new Batch(replicate, count, done);
        try {
            for (int i = 1; i < Math.min(threads, count); i++) {
                executor.execute(batch::help);
            }
        } catch (RejectedExecutionException full) {
            // The threads that there are take its share.
        }
        batch.work();
        return batch.finish();
    }

    private static final class Batch {
        private final Replicate replicate;
        private final IntConsumer done;
        private final double[][] values;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private final ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();

        // Both are guarded by this.
        private final Set<Thread> helpers = new HashSet<>();
        private boolean cancelled;

        Batch(Replicate replicate, int count, IntConsumer done) {
            this.replicate = replicate;
            this.done = done;
            values = new double[count][];
        }

        void work() {
            while (failures.isEmpty()) {
                int index = next.getAndIncrement();
                if (index >= values.length) {
                    return;
                }
                try {
                    Cancellation.check();
                    values[index] = replicate.compute(index);
                    done.accept(finished.incrementAndGet());
                } catch (RuntimeException | Error e) {
                    failures.put(index, e);
                }
            }
        }

        /** A helper that starts late finds nothing to do, so nobody waits for one that is still in a queue. */
        void help() {
            synchronized (this) {
                helpers.add(Thread.currentThread());
            }
            try {
                work();
            } finally {
                leave();
            }
        }

        private synchronized void leave() {
            helpers.remove(Thread.currentThread());
            if (cancelled && !caller.equals(Thread.currentThread())) {
                // The executor gets its thread back as it was.
                Thread.interrupted();
            }
            notifyAll();
        }

        synchronized double[][] finish() {
            while (!helpers.isEmpty()) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    cancelled = true;
                    failures.put(-1, Cancellation.exception());
                    helpers.forEach(Thread::interrupt);
                }
            }
            if (cancelled) {
                caller.interrupt();
            }
            if (failures.isEmpty()) {
                return values;
            }
            Throwable first = failures.firstEntry().getValue();
            if (first instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) first;
        }
    }
}
