package segcom.internal.topology;

import java.util.LinkedHashSet;
import java.util.Set;
import segcom.internal.io.BadInputException;

/** The bad input of separate pieces of work, such as a command's files, in the order tried. */
public final class Refusals {
  private final Set<String> messages = new LinkedHashSet<>();

  /** Does something, and keeps the message of any bad input that ends it. */
  public void attempt(Runnable action) {
    try {
      action.run();
    } catch (BadInputException e) {
      messages.add(String.valueOf(e.getMessage()));
    }
  }

  public boolean isEmpty() {
    return messages.isEmpty();
  }

  public void throwIfAny() {
    if (!isEmpty()) {
      throw new BadInputException(String.join("\n", messages));
    }
  }
}
