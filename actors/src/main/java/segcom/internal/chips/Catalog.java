package segcom.internal.chips;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import segcom.chip.ChipType;
import segcom.chip.Description;

/** The chips on the class path. */
public final class Catalog {
  private static final List<ChipType> TYPES =
      ServiceLoader.load(ChipType.class).stream().map(ServiceLoader.Provider::get).toList();

  private Catalog() {}

  public static List<ChipType> types() {
    return TYPES;
  }

  /** The chip with this name or equivalent name, in any letter case. */
  public static Optional<ChipType> find(String name) {
    return TYPES.stream().filter(type -> names(type).anyMatch(name::equalsIgnoreCase)).findFirst();
  }

  /** Every name by which a board may call a chip. */
  public static Stream<String> names(ChipType type) {
    Description description = type.description();
    return Stream.concat(
        Stream.of(description.name()), description.equivalents().keySet().stream());
  }
}
