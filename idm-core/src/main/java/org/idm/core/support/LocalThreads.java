package org.idm.core.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.ReplicateRunner;

/** Runs replicates on threads of this machine. */
public record LocalThreads(int threads) implements ReplicateRunner {

    /** Returns the values by index. If replicates throw, that of the lowest index is rethrown, whatever the threads. */
    @Override
    public double[][] run(Replicate replicate, int count, IntConsumer done) {
        double[][] values = new double[count][];
        AtomicInteger next = new AtomicInteger();
        AtomicInteger finished = new AtomicInteger();
        java.util.concurrent.ConcurrentSkipListMap<Integer, Throwable> failures =
                new java.util.concurrent.ConcurrentSkipListMap<>();
        Runnable work = () -> {
            while (failures.isEmpty()) {
                int index = next.getAndIncrement();
                if (index >= count) {
                    return;
                }
                try {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new java.util.concurrent.CancellationException("interrupted");
                    }
                    values[index] = replicate.compute(index);
                    done.accept(finished.incrementAndGet());
                } catch (RuntimeException | Error e) {
                    failures.put(index, e);
                }
            }
        };
        List<Thread> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            Thread helper = new Thread(work, "idm-replicates-" + i);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        work.run();
        try {
            for (Thread helper : helpers) {
                helper.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            failures.put(-1, new java.util.concurrent.CancellationException("interrupted"));
        }
        if (!failures.isEmpty()) {
            Throwable first = failures.firstEntry().getValue();
            if (first instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) first;
        }
        return values;
    }
}
