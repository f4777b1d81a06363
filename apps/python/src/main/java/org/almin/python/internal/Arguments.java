package org.almin.python.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.almin.kinematics.Card;

/** The arguments of one call, which the Python side has given their types. */
record Arguments(Map<?, ?> entries) {
    <T> Optional<T> optional(String key, Class<T> type) {
        return Optional.ofNullable(entries.get(key)).map(type::cast);
    }

    <T> T get(String key, Class<T> type) {
        return optional(key, type).orElseThrow();
    }

    boolean flag(String key) {
        return optional(key, Double.class).orElse(0.0) != 0;
    }

    Optional<Integer> integer(String key) {
        return optional(key, Double.class).map(Double::intValue);
    }

    List<?> list(String key) {
        return entries.get(key) instanceof List<?> list ? list : List.of();
    }

    List<String> texts(String key) {
        return list(key).stream().map(String::valueOf).toList();
    }

    /** A card comes as its name and its text, and a standard one as its name alone. */
    Card card() {
        List<String> words = texts("card");
        return words.size() == 1
                ? Card.standard(words.get(0))
                : Card.parse(words.get(0), words.get(1)).withValues(numbers("set"));
    }

    private Map<String, Double> numbers(String key) {
        Map<String, Double> numbers = new HashMap<>();
        if (entries.get(key) instanceof Map<?, ?> map) {
            map.forEach((name, value) -> numbers.put(name.toString(), (Double) value));
        }
        return numbers;
    }
}
