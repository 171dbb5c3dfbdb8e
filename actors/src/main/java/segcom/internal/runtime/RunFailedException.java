package segcom.internal.runtime;

import akka.actor.ActorInitializationException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import segcom.internal.io.BadInputException;

/** An actor threw, and the run ended there. */
public final class RunFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunFailedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The exception to end a run with. One that already explains itself stays as it is. */
  public static RuntimeException of(String actor, Throwable cause) {
    // Akka wraps what an actor throws as it starts, and a future wraps what its task throws.
    if ((cause instanceof ActorInitializationException || cause instanceof CompletionException)
        && cause.getCause() != null) {
      return of(actor, cause.getCause());
    }
    if (cause instanceof BadInputException || cause instanceof RunFailedException) {
      return (RuntimeException) cause;
    }
    if (cause instanceof UncheckedIOException) {
      return new RunFailedException(String.valueOf(cause.getMessage()), cause);
    }
    return new RunFailedException(actor + " failed: " + cause, cause);
  }
}
