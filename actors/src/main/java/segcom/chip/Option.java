package segcom.chip;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a board file can set on a part, such as its oscillator's capacitor. */
public final class Option {
  private final String name;
  private final String purpose;
  private final String defaultValue;
  private final List<String> choices;
  private final @Nullable Unit unit;

  private Option(
      String name, String purpose, String defaultValue, List<String> choices, @Nullable Unit unit) {
    this.name = name;
    this.purpose = purpose;
    this.defaultValue = defaultValue;
    this.choices = choices;
    this.unit = unit;
  }

  /** One of a few words. The first is the default. */
  public static Option choice(String name, String purpose, String... choices) {
    return new Option(name, purpose, choices[0], List.of(choices), null);
  }

  /** A quantity above zero, with its default as a user would type it. */
  public static Option quantity(String name, String purpose, Unit unit, String defaultValue) {
    return new Option(name, purpose, defaultValue, List.of(), unit);
  }

  public String name() {
    return name;
  }

  public String purpose() {
    return purpose;
  }

  public String defaultValue() {
    return defaultValue;
  }

  /** The words to choose from, or none for a quantity. */
  public List<String> choices() {
    return choices;
  }

  /**
   * A typed value in its plain form: a choice as the option spells it, or a number with no unit.
   *
   * @throws IllegalArgumentException with a message for the user, if the option has no such value
   */
  public String parse(String text) {
    if (unit != null) {
      BigDecimal value = unit.parse(text);
      if (value.signum() <= 0) {
        throw new IllegalArgumentException(name + " must be above zero, like " + defaultValue);
      }
      return value.toString();
    }
    return choices.stream()
        .filter(text.strip()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    name + " is one of " + String.join(", ", choices) + ", not '" + text + "'"));
  }
}
