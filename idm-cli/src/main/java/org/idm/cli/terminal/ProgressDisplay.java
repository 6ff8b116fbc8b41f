package org.idm.cli.terminal;

import java.time.Duration;
import me.tongfei.progressbar.*;
import org.idm.api.Progress;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, if that is a terminal and the work takes more than a moment. */
public final class ProgressDisplay implements Progress, AutoCloseable {

    private static final int WIDTH = 79;

    private final Terminal terminal;
    private final long quietUntil;
    private @Nullable ProgressBar bar;
    private final long begun = System.nanoTime();
    private final TimeLeft timeLeft = new TimeLeft();

    public ProgressDisplay(Terminal terminal, Duration quiet) {
        this.terminal = terminal;
        quietUntil = System.nanoTime() + quiet.toNanos();
    }

    @Override
    public void update(String task, int done, int total) {
        if (terminal.interactive()) {
            show(task, done, total);
        }
    }

    @Override
    public synchronized void expect(int tasks) {
        timeLeft.expect(tasks);
    }

    private synchronized void show(String task, int done, int total) {
        String left = timeLeft.at((System.nanoTime() - begun) / 1e9, task, (double) done / total);
        if (System.nanoTime() - quietUntil < 0) {
            return;
        }
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .hideEta()
                    .setInitialMax(total)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.setExtraMessage((left.isEmpty() ? "" : left + ": ") + Text.printable(task));
        bar.maxHint(total).stepTo(done);
    }

    /** The bar calls this from its own thread, for which closing waits; so it must take no lock of this object. */
    private void draw(String line) {
        terminal.err().append('\r' + line).flush();
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            draw(" ".repeat(WIDTH) + '\r');
        }
    }
}
