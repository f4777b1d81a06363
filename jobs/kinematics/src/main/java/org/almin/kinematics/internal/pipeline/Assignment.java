package org.almin.kinematics.internal.pipeline;

/**
 * One way to give the measured labels their particles.
 *
 * @param objects what each label holds
 * @param permutation which of the card's permutations has put them there
 * @param caseNumber which of the problem's {@link EventProblem#cases} is meant
 */
record Assignment(int[] objects, int permutation, int caseNumber) {}
