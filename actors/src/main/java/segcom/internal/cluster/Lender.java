package segcom.internal.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The files that a client has read. Workers may fetch these, as they were then, and no others. */
public final class Lender {
  private static final int PIECE_BYTES = 4 << 20;

  private final Map<String, Letter.Stamp> read = new ConcurrentHashMap<>();
  private final Map<Path, Path> saved = new ConcurrentHashMap<>();

  /** Opens a file, and lets the workers have it for the runs that start from now on. */
  public InputStream open(Path file) throws IOException {
    if (!saved.containsKey(file)
        && Files.readAttributes(file, BasicFileAttributes.class).isOther()) {
      try (InputStream pipe = Files.newInputStream(file)) {
        return open(file, pipe);
      }
    }
    Letter.Stamp stamp = stamp(file);
    InputStream in = Files.newInputStream(place(file));
    read.put(stamp.path(), stamp);
    return in;
  }

  /**
   * Saves a pipe to its end, since a run may start again, and opens it like a file of that name.
   */
  public InputStream open(Path name, InputStream pipe) throws IOException {
    Path copy = Files.createTempFile("segcom", null);
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      pipe.transferTo(out);
    }
    saved.put(name, copy);
    return open(name);
  }

  private Path place(Path name) {
    return saved.getOrDefault(name, name);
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
    Path name = Path.of(stamp.path());
    try (RandomAccessFile file = new RandomAccessFile(place(name).toFile(), "r")) {
      byte[] bytes = new byte[(int) Math.min(PIECE_BYTES, stamp.size() - fetch.offset())];
      file.seek(fetch.offset());
      file.readFully(bytes);
      return stamp.equals(stamp(name)) ? new Letter.Piece(fetch.task(), bytes) : refusal;
    } catch (IOException e) {
      return refusal;
    }
  }

  private Letter.Stamp stamp(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(place(file), BasicFileAttributes.class);
    long modified = attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
    return new Letter.Stamp(file.toString(), attributes.size(), modified);
  }
}
