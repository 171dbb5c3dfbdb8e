package segcom.internal.viewer.picture;

import segcom.internal.part.Face;
import segcom.internal.part.Frame;

/**
 * How dark each dot of one glass looks.
 *
 * @param darkness from 0 to 1, row by row
 */
public record Shade(String part, Face face, float[] darkness) {
  /** The look that a frame's voltages settle to, or its plain dots if it has no voltages. */
  public static Shade of(Frame frame) {
    Face face = frame.face();
    Frame.Voltages voltages = frame.voltages();
    float[] darkness = new float[face.width() * face.height()];
    for (int y = 0, dot = 0; y < face.height(); y++) {
      for (int x = 0; x < face.width(); x++, dot++) {
        if (voltages != null && face.transition() > 0) {
          darkness[dot] = darkness(face, voltages.rms()[dot]);
        } else if (frame.dots().isDark(x, y)) {
          darkness[dot] = 1;
        }
      }
    }
    return new Shade(frame.part(), face, darkness);
  }

  /** The crystal's S-shaped curve, which is half dark at the threshold. */
  private static float darkness(Face face, double rms) {
    double along = Math.max(0, Math.min(1, 0.5 + (rms - face.threshold()) / face.transition()));
    return (float) (along * along * (3 - 2 * along));
  }
}
