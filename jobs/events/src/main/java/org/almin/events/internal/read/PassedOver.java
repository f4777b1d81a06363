package org.almin.events.internal.read;

/**
 * A file that a job has not read, or not all of it.
 *
 * @param message names the file and says why
 * @param unreadable whether it may hold events
 */
public record PassedOver(String file, String message, boolean unreadable) {}
