package org.idm.io.life;

/**
 * One cell of a life table, as text.
 *
 * @param abridged whether its header says that a row may stand for several years
 */
record Entry(String place, String sex, Age age, LifeFunction function, Period period, String text, boolean abridged) {}
