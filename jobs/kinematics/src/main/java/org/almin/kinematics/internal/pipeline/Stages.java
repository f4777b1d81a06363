package org.almin.kinematics.internal.pipeline;

/**
 * The stages of one variable or fit, for one thread.
 *
 * @param estimate tells cheaply which assignments are hopeless, and closes none
 * @param batch takes many events side by side, and may leave some open
 * @param localSearch takes one event at a time, and leaves none open
 */
public record Stages(Stage estimate, Stage batch, Stage localSearch) {}
