package segcom.internal.viewer.web;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import segcom.internal.io.BadInputException;

/** The part of an address after its question mark. What is wrong with it is bad input. */
final class Query {
  private final Map<String, List<String>> values = new HashMap<>();

  Query(@Nullable String raw) {
    for (String pair : Objects.requireNonNullElse(raw, "").split("&", -1)) {
      String[] halves = pair.split("=", 2);
      if (halves.length == 2) {
        values
            .computeIfAbsent(halves[0], key -> new ArrayList<>())
            .add(URLDecoder.decode(halves[1], StandardCharsets.UTF_8));
      }
    }
  }

  List<String> all(String key) {
    return values.getOrDefault(key, List.of());
  }

  String text(String key) {
    return all(key).stream().findFirst().orElseThrow(() -> new BadInputException("no " + key));
  }

  /** A number that is not negative, and is safe as a time. */
  double number(String key) {
    String text = text(key);
    if (!text.matches("\\d{1,18}(\\.\\d+)?")) {
      throw new BadInputException(key + " is not a number");
    }
    return Double.parseDouble(text);
  }
}
