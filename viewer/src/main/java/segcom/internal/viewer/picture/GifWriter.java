package segcom.internal.viewer.picture;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes images of one size as a GIF that loops. Each frame holds only the part that changed. */
final class GifWriter {
  private static final String FORMAT = "javax_imageio_gif_image_1.0";
  private static final int LONGEST_DELAY = 0xFFFF;

  private final ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
  private final ImageOutputStream stream;
  private final Palette palette;
  private byte[] shown = {};

  GifWriter(OutputStream out, Palette palette) throws IOException {
    this.palette = palette;
    stream = new MemoryCacheImageOutputStream(out);
    writer.setOutput(stream);
    writer.prepareWriteSequence(null);
  }

  /** Adds an image that stays for so many hundredths of a second. */
  void add(BufferedImage image, long hundredths) throws IOException {
    byte[] next = palette.indexes(((DataBufferInt) image.getRaster().getDataBuffer()).getData());
    int width = image.getWidth();
    for (long left = hundredths; left > 0; left -= LONGEST_DELAY) {
      Rectangle area =
          shown.length == 0 ? new Rectangle(width, image.getHeight()) : changed(next, width);
      byte[] cut = new byte[area.width * area.height];
      for (int y = 0; y < area.height; y++) {
        System.arraycopy(next, (area.y + y) * width + area.x, cut, y * area.width, area.width);
      }
      BufferedImage part =
          new BufferedImage(
              area.width, area.height, BufferedImage.TYPE_BYTE_INDEXED, palette.model());
      part.getRaster().setDataElements(0, 0, area.width, area.height, cut);
      write(part, area, Math.min(left, LONGEST_DELAY));
      shown = next;
    }
  }

  void finish() throws IOException {
    writer.endWriteSequence();
    writer.dispose();
    stream.close();
  }

  /** The area in which an image differs from the one shown. It has at least one pixel. */
  private Rectangle changed(byte[] next, int width) {
    Rectangle area = new Rectangle(0, 0, -1, -1);
    for (int row = 0; row < next.length; row += width) {
      int first = Arrays.mismatch(shown, row, row + width, next, row, row + width);
      if (first >= 0) {
        int last = width - 1;
        while (shown[row + last] == next[row + last]) {
          last--;
        }
        area.add(new Rectangle(first, row / width, last - first + 1, 1));
      }
    }
    return area.isEmpty() ? new Rectangle(1, 1) : area;
  }

  private void write(BufferedImage part, Rectangle area, long delay) throws IOException {
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(part), param);
    IIOMetadataNode root = (IIOMetadataNode) metadata.getAsTree(FORMAT);
    IIOMetadataNode place = child(root, "ImageDescriptor");
    place.setAttribute("imageLeftPosition", Integer.toString(area.x));
    place.setAttribute("imageTopPosition", Integer.toString(area.y));
    IIOMetadataNode control = child(root, "GraphicControlExtension");
    control.setAttribute("disposalMethod", "doNotDispose");
    control.setAttribute("delayTime", Long.toString(delay));
    if (shown.length == 0) {
      root.appendChild(loopForEver());
    }
    metadata.setFromTree(FORMAT, root);
    writer.writeToSequence(new IIOImage(part, null, metadata), param);
    stream.flush();
  }

  private static IIOMetadataNode child(IIOMetadataNode root, String name) {
    return (IIOMetadataNode) root.getElementsByTagName(name).item(0);
  }

  private static IIOMetadataNode loopForEver() {
    IIOMetadataNode loop = new IIOMetadataNode("ApplicationExtension");
    loop.setAttribute("applicationID", "NETSCAPE");
    loop.setAttribute("authenticationCode", "2.0");
    loop.setUserObject(new byte[] {1, 0, 0});
    IIOMetadataNode extensions = new IIOMetadataNode("ApplicationExtensions");
    extensions.appendChild(loop);
    return extensions;
  }
}
