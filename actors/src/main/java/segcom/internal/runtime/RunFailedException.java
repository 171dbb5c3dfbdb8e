package segcom.internal.runtime;

import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import segcom.internal.part.BadInputException;

/** An actor threw, and the run ended there. */
public final class RunFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunFailedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The exception to end a run with. One that already explains itself stays as it is. */
  static RuntimeException of(String actor, Throwable cause) {
    if (cause instanceof BadInputException || cause instanceof RunFailedException) {
      return (RuntimeException) cause;
    }
    if (cause instanceof UncheckedIOException) {
      return new RunFailedException(String.valueOf(cause.getMessage()), cause);
    }
    return new RunFailedException(actor + " failed: " + cause, cause);
  }
}
