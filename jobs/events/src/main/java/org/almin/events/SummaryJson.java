package org.almin.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** Writes a {@link Summary} as JSON. */
final class SummaryJson {
    private SummaryJson() {}

    static String of(Summary summary, List<String> names, Map<String, Double> set) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            write(json, summary.total());
            json.writeArrayFieldStart("cut_flow");
            for (Yield cut : summary.cutFlow()) {
                json.writeStartObject();
                json.writeStringField("cut", cut.cut());
                write(json, cut);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeObjectFieldStart("statuses");
            for (String name : names) {
                json.writeObjectFieldStart(name);
                for (Map.Entry<EventStatus, Long> count : summary.counts(name).entrySet()) {
                    json.writeNumberField(count.getKey().toString(), count.getValue());
                }
                json.writeEndObject();
            }
            json.writeEndObject();
            json.writeObjectFieldStart("set");
            for (Map.Entry<String, Double> value : set.entrySet()) {
                json.writeNumberField(value.getKey(), value.getValue());
            }
            json.writeEndObject();
            json.writeArrayFieldStart("skipped");
            for (SkippedFile file : summary.skipped()) {
                json.writeStartObject();
                json.writeStringField("file", file.file());
                json.writeStringField("message", file.message());
                json.writeBooleanField("unreadable", file.unreadable());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeFieldName("warnings");
            json.writeArray(
                    summary.warnings().toArray(String[]::new),
                    0,
                    summary.warnings().size());
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void write(JsonGenerator json, Yield left) throws IOException {
        json.writeNumberField("events", left.events());
        json.writeNumberField("weight", left.weight());
        json.writeNumberField("weight_error", left.error());
    }
}
