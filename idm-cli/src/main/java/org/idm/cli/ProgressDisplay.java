package org.idm.cli;

import me.tongfei.progressbar.*;
import org.idm.api.Progress;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, if that is a terminal and the work takes more than a moment. */
final class ProgressDisplay implements Progress, AutoCloseable {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final int WIDTH = 79;

    private final Terminal terminal;
    private final long started = System.nanoTime();
    private @Nullable ProgressBar bar;
    private String current = "";
    private boolean closed;

    ProgressDisplay(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void update(String task, int done, int total) {
        if (terminal.interactive() && System.nanoTime() - started > QUIET_NANOS) {
            show(task, done, total);
        }
    }

    private synchronized void show(String task, int done, int total) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .hideEta()
                    .setInitialMax(total)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        if (!task.equals(current)) {
            current = task;
            bar.setExtraMessage(Text.printable(task));
        }
        bar.maxHint(total).stepTo(done);
    }

    private synchronized void draw(String line) {
        if (!closed) {
            terminal.err().append('\r').append(line).flush();
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            draw(" ".repeat(WIDTH) + '\r');
            closed = true;
            bar.close();
        }
    }
}
