package segcom.internal.topology;

import segcom.internal.io.BadInputException;

/** Bad input at a known place. {@link Mistakes} gathers them, so that a reader can go on. */
public final class Mistake extends BadInputException {
  private static final long serialVersionUID = 1;

  private final transient Place place;

  Mistake(Place place, String message) {
    super(message);
    this.place = place;
  }

  Place place() {
    return place;
  }
}
