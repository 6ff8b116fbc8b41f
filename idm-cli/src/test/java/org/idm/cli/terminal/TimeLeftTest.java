package org.idm.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TimeLeftTest {
    @Test
    void theTimeLeftCoversAllTasksOfALongRun() {
        TimeLeft left = new TimeLeft();
        left.expect(4);
        left.at(1, "first", 0.001);
        assertEquals("", left.at(2, "first", 0.5));
        assertEquals("about 15 s left", left.at(10, "second", 0.5));
        assertEquals("about 5 min left", left.at(301, "second", 1));
    }

    @Test
    void withoutAPlanItIsThatOfTheStep() {
        TimeLeft left = new TimeLeft();
        left.at(20, "trials", 0.001);
        assertEquals("about 9 s left in this step", left.at(23, "trials", 0.25));
    }
}
