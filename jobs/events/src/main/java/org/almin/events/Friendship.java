package org.almin.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells when the entries of a ROOT output do not line up with those of its input, as those of a friend tree must. */
final class Friendship {
    private Friendship() {}

    /** Returns the warning, if there is cause for one. */
    static Optional<String> warning(
            String output, Settings settings, Events events, boolean readsTrees, long estimatedRows, Summary summary) {
        List<String> causes = new ArrayList<>();
        if (settings.selectedOnly) {
            causes.add("--selected leaves out events");
        }
        if (events.numbering.shards() > 1) {
            causes.add("--shard leaves out events");
        }
        if (events.numbering.from() > 0
                || (summary.events() == events.numbering.to() && estimatedRows != summary.events())) {
            causes.add("it has only a range of the events");
        }
        if (summary.skipped().stream().anyMatch(SkippedFile::unreadable)) {
            causes.add("some files could not be read");
        }
        if (readsTrees) {
            events.listing
                    .unalphabetical()
                    .forEach(
                            folder -> causes.add(
                                    "almin reads " + folder
                                            + " with 2 before 10, and a TChain of a pattern by the alphabet (--keep file,entry shows the order)"));
        }
        return causes.isEmpty()
                ? Optional.empty()
                : Optional.of(output + " cannot be a friend of its input: " + String.join(", and ", causes));
    }
}
