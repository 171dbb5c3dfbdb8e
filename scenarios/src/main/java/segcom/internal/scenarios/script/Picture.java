package segcom.internal.scenarios.script;

import segcom.internal.part.Bitmap;

/** A picture that a scenario names or draws. */
public interface Picture {
  int width();

  int height();

  /** The picture as dots. One that is black and white and of this size stays exact. */
  Bitmap fit(int width, int height);

  /** A picture that is made for its glass, and is never asked for in another size. */
  record Exact(Bitmap dots) implements Picture {
    @Override
    public int width() {
      return dots.width();
    }

    @Override
    public int height() {
      return dots.height();
    }

    @Override
    public Bitmap fit(int width, int height) {
      return dots;
    }
  }
}
