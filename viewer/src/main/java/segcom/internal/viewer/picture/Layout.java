package segcom.internal.viewer.picture;

import segcom.internal.part.Face;

/** Where a face's dots lie, in units that a zoom turns into whole pixels. */
public abstract sealed class Layout permits DotLayout, SegmentLayout {
  Layout() {}

  public static Layout of(Face face) {
    return face.pattern() instanceof Face.Segments segments
        ? new SegmentLayout(segments)
        : new DotLayout(face);
  }

  public abstract int width();

  public abstract int height();

  /** Paints the dots on clear glass. */
  abstract void paint(Sheet sheet, int left, int top, int zoom, Shade shade);
}
