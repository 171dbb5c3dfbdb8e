package segcom.internal.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import segcom.internal.part.BadInputException;

/** The files that a client has read. Workers may fetch these, as they were then, and no others. */
public final class Lender {
  private static final int PIECE_BYTES = 4 << 20;

  private final Map<String, Letter.Stamp> read = new ConcurrentHashMap<>();

  /** Opens a file, and lets the workers have it for the runs that start from now on. */
  public InputStream open(Path file) throws IOException {
    if (Files.readAttributes(file, BasicFileAttributes.class).isOther()) {
      throw new BadInputException(file + ": a pipe cannot be sent to workers; save it to a file");
    }
    Letter.Stamp stamp = stamp(file);
    InputStream in = Files.newInputStream(file);
    read.put(stamp.path(), stamp);
    return in;
  }

  List<Letter.Stamp> stamps() {
    return List.copyOf(read.values());
  }

  Letter.Piece piece(Letter.Fetch fetch) {
    Letter.Stamp stamp = fetch.file();
    Letter.Piece refusal = new Letter.Piece(fetch.task(), new byte[0]);
    if (!stamp.equals(read.get(stamp.path()))) {
      return refusal;
    }
    try (RandomAccessFile file = new RandomAccessFile(stamp.path(), "r")) {
      byte[] bytes = new byte[(int) Math.min(PIECE_BYTES, stamp.size() - fetch.offset())];
      file.seek(fetch.offset());
      file.readFully(bytes);
      return stamp.equals(stamp(Path.of(stamp.path())))
          ? new Letter.Piece(fetch.task(), bytes)
          : refusal;
    } catch (IOException e) {
      return refusal;
    }
  }

  private static Letter.Stamp stamp(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    long modified = attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
    return new Letter.Stamp(file.toString(), attributes.size(), modified);
  }
}
