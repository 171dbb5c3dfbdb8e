package segcom.internal.topology;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import segcom.internal.io.BadInputException;

/** The mistakes in some files, kept so that the user sees all of them at once. */
public final class Mistakes {
  private static final int MOST = 50;

  private static final class Several extends BadInputException {
    private static final long serialVersionUID = 1;

    private final transient List<Mistake> mistakes;

    Several(Mistakes kept) {
      super(kept.all());
      mistakes = List.copyOf(kept.found.values());
    }
  }

  private final Map<String, Mistake> found = new LinkedHashMap<>();
  private int count;
  private @Nullable Mistake last;

  /**
   * Keeps a mistake.
   *
   * @throws BadInputException with all that are kept, once there are too many to read
   */
  public void add(Mistake mistake) {
    count++;
    last = mistake;
    found.putIfAbsent(String.valueOf(mistake.getMessage()), mistake);
    if (found.size() == MOST) {
      throw new BadInputException(all() + "\nstopped after " + MOST + " errors");
    }
  }

  /** Does something, and keeps the mistake that ends it. */
  public void attempt(Runnable action) {
    try {
      action.run();
    } catch (Mistake mistake) {
      add(mistake);
    }
  }

  /** A value, or else a stand-in with which reading can go on. */
  public <T> T attempt(Supplier<T> value, T standIn) {
    try {
      return value.get();
    } catch (Mistake mistake) {
      add(mistake);
      return standIn;
    }
  }

  /** How many were added, repeats included. */
  public int count() {
    return count;
  }

  /** The latest one. Throwing it again ends a piece of work with no further message. */
  public Mistake last() {
    return requireNonNull(last);
  }

  /** What to throw after bad input past which reading must not go on, such as a limit. */
  public BadInputException stop(BadInputException cause) {
    if (cause instanceof Mistake mistake) {
      add(mistake);
    } else if (cause instanceof Several several) {
      several.mistakes.forEach(this::add);
    } else {
      return count == 0 ? cause : new BadInputException(all() + "\n" + cause.getMessage());
    }
    return new Several(this);
  }

  public void throwIfAny() {
    if (count > 0) {
      throw new Several(this);
    }
  }

  private String all() {
    List<String> files = found.values().stream().map(mistake -> mistake.place().file()).toList();
    return found.values().stream()
        .sorted(
            Comparator.comparing(
                Mistake::place,
                Comparator.<Place>comparingInt(place -> files.indexOf(place.file()))
                    .thenComparingInt(Place::line)
                    .thenComparingInt(Place::column)))
        .map(Mistake::getMessage)
        .collect(Collectors.joining("\n"));
  }
}
