package segcom.internal.io;

/** A fault in what the user gave. Its message is complete, and is shown with no stack trace. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }
}
