package org.almin.events.internal.particles;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.almin.api.internal.TextFile;
import org.almin.tables.internal.text.Lines;
import org.almin.tables.internal.text.Records;

/**
 * Finds the events of a Les Houches file, wherever on a line their tags stand. Generators often do not write valid XML,
 * so only the tags that matter are known. A record is an event's content without comments, marked with its group.
 */
final class LheCutter implements Records.Cutter {
    private static final Pattern NAME = Pattern.compile("\\s(?:id|name)\\s*+=\\s*+([\"'])([^\"']*+)\\1");

    /** The names of the weights that the file declares before its first event, in order. */
    final Set<String> declaredWeights = new LinkedHashSet<>();
    /** Those that it declares within its init block, whose order a list of weights follows. */
    final Set<String> initWeights = new LinkedHashSet<>();

    /** Whether the file refers to further files of events, as LHEF 3 allows. */
    volatile boolean refersToFiles;

    volatile boolean hasGroups;

    private final Lines lines;
    /** How far the current line has been read, or -1 once all of it has. */
    private int at = -1;
    /** The end of the comment, CDATA section or tag that is being skipped, or an empty string. */
    private String awaited = "";
    /** After a # nothing opens, up to the end of the line or of the event. */
    private boolean inRemark;

    private boolean inFile;
    private boolean inHeader;
    private boolean inInit;
    private boolean inGroup;
    private long group = -1;
    /** The line at which the open event starts, or 0. */
    private long eventLine;

    LheCutter(Lines lines) {
        this.lines = lines;
    }

    @Override
    public boolean cut(Records into) {
        while (at >= 0 || nextLine()) {
            if (!awaited.isEmpty()) {
                int end = lines.indexOf(awaited, at);
                at = end < 0 ? -1 : end + awaited.length();
                awaited = end < 0 ? awaited : "";
            } else if (eventLine == 0) {
                readBetweenEvents(into);
            } else if (readWithinEvent(into)) {
                eventLine = 0;
                into.end(group);
                return true;
            }
        }
        requireWhole();
        return false;
    }

    private boolean nextLine() {
        boolean more = lines.advance();
        at = more ? lines.from : -1;
        inRemark = more && lines.startsWith("#");
        return more;
    }

    /** Copies the line up to its next tag that matters, and tells whether the event ends there. */
    private boolean readWithinEvent(Records into) {
        int from = at;
        for (at = lines.indexOf("<", at); at >= 0; at = lines.indexOf("<", at + 1)) {
            int tag = at;
            boolean ends = isTag("</event") || (!inRemark && (isTag("<event") || isTag("</LesHouchesEvents")));
            if (ends || (!inRemark && skipsComment())) {
                into.append(lines, from, tag);
                inRemark = false;
                return ends;
            }
        }
        into.append(lines, from, lines.to);
        return false;
    }

    private void readBetweenEvents(Records into) {
        at = lines.indexOf("<", at);
        if (at < 0 || (!inRemark && skipsComment())) {
            return;
        }
        if (isTag("</header") || (!inRemark && isTag("<init") && (!inHeader || lines.startsWith("<init")))) {
            inHeader = false;
            inInit = isTag("<init");
        } else if (isTag("</init")) {
            inInit = false;
        } else if (!inRemark && (isTag("<weight") || isTag("<weightinfo"))) {
            declareWeight();
        } else if (!inRemark && !inHeader) {
            readStructure(into);
        }
        at++;
    }

    private void readStructure(Records into) {
        if (isTag("<event")) {
            eventLine = lines.number;
            group += inGroup ? 0 : 1;
            into.append(lines, at, at);
            awaited = ">";
        } else if (isTag("<eventgroup")) {
            inGroup = true;
            hasGroups = true;
            group++;
        } else if (isTag("</eventgroup")) {
            inGroup = false;
        } else if (isTag("<header")) {
            inHeader = !lines.has("<header/", at);
        } else if (isTag("<eventfile")) {
            refersToFiles = true;
        } else if (!lines.terminated && lines.has("<e", at) && lines.indexOf(">", at) < 0) {
            throw lines.error(lines.number, "the file is cut short at the start of an event");
        } else {
            inFile = isTag("<LesHouchesEvents") || (inFile && !isTag("</LesHouchesEvents"));
        }
    }

    private void declareWeight() {
        int end = lines.indexOf(">", at);
        Matcher name = NAME.matcher(TextFile.decode(lines.bytes, at, end < 0 ? lines.to : end));
        if (group < 0 && declaredWeights.size() < Particles.MOST_WEIGHTS && name.find()) {
            declaredWeights.add(name.group(2).strip());
            if (inInit) {
                initWeights.add(name.group(2).strip());
            }
        }
    }

    private boolean skipsComment() {
        awaited = lines.has("<!--", at) ? "-->" : lines.has("<![CDATA[", at) ? "]]>" : "";
        return !awaited.isEmpty();
    }

    private boolean isTag(String start) {
        int end = at + start.length();
        return lines.has(start, at) && (end == lines.to || " \t/>".indexOf(lines.bytes[end]) >= 0);
    }

    private void requireWhole() {
        if (eventLine > 0) {
            throw lines.error(eventLine, "the file is cut short within the event that starts here");
        }
        if (!awaited.isEmpty()) {
            throw lines.error(lines.number, "the file ends within a comment, which lacks its " + awaited);
        }
        if (inHeader) {
            throw lines.error(lines.number, "the file ends within its <header>");
        }
        if (inFile || inGroup) {
            throw lines.error(
                    lines.number,
                    "the file is cut short: it has no closing " + (inGroup ? "</eventgroup>" : "</LesHouchesEvents>"));
        }
    }
}
