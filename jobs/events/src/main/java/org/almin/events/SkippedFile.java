package org.almin.events;

/**
 * A file that a job has passed over, in whole or in part.
 *
 * @param message names the file and says why
 * @param unreadable whether it may hold events that could not be read. Otherwise it is empty, or a backup or the like in a folder
 * @since 1.2
 */
public record SkippedFile(String file, String message, boolean unreadable) {}
