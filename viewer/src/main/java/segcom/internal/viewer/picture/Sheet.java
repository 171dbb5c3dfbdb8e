package segcom.internal.viewer.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;

/** An image that is being drawn. Colours are 0xRRGGBB. */
final class Sheet {
  static final int PAPER = 0xECEAE4;
  static final int TEXT = 0x2A2D33;
  static final int RED = 0xC8281E;

  static {
    // Otherwise a stale DISPLAY variable stops even drawing in memory.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  final BufferedImage image;
  private final Graphics2D graphics;
  private final int[] pixels;

  Sheet(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Arrays.fill(pixels, PAPER);
    graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
  }

  void fill(Shape shape, int colour, float cover) {
    graphics.setColor(new Color(Math.round(cover * 255) << 24 | colour, true));
    graphics.fill(shape);
  }

  void fillRounded(double x, double y, double width, double height, double radius, int colour) {
    fill(new RoundRectangle2D.Double(x, y, width, height, 2 * radius, 2 * radius), colour, 1);
  }

  /** Tints a block of pixels. For the many dots of a glass this is far quicker than shapes. */
  void blend(int left, int top, int width, int height, int colour, float cover) {
    for (int y = top; y < top + height; y++) {
      int start = y * image.getWidth() + left;
      for (int i = start; i < start + width; i++) {
        pixels[i] = Tint.mix(pixels[i], colour, cover);
      }
    }
  }

  /** Writes a line, cut to a width, with dots of a size in pixels. */
  void write(String text, int left, int top, int width, int size, int colour) {
    fill(Lettering.outline(Lettering.fit(text, width / size), left, top, size), colour, 1);
  }
}
