package segcom.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LendingTest {
  private final Lender lender = new Lender();
  private final AtomicInteger pieces = new AtomicInteger();
  private final Borrower borrower = new Borrower(this::answer);

  @TempDir private Path folder;

  private void answer(Letter letter) {
    pieces.incrementAndGet();
    borrower.receive(lender.piece((Letter.Fetch) letter));
  }

  private Path lent(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("capture.vcd"), bytes);
    lender.open(file).close();
    return file;
  }

  @AfterEach
  void close() {
    borrower.close();
  }

  @Test
  void aLargeFileComesInPiecesAndOnlyOnce() throws IOException {
    byte[] bytes = new byte[9 << 20];
    new Random(1).nextBytes(bytes);
    Path file = lent(bytes);

    assertThat(borrower.inputs(lender.stamps()).open(file).readAllBytes()).isEqualTo(bytes);
    assertThat(borrower.inputs(lender.stamps()).open(file).readAllBytes()).isEqualTo(bytes);
    assertThat(pieces).hasValue(3);
  }

  @Test
  void aFileThatHasChangedSinceTheClientReadItIsRefused() throws IOException {
    Path file = Files.write(lent(new byte[] {1}), new byte[] {2, 3});

    assertThatThrownBy(() -> borrower.inputs(lender.stamps()).open(file))
        .hasMessage(file + ": the file changed while the run was under way");
  }

  @Test
  void aFileThatTheClientHasNotReadStaysWithIt() throws IOException {
    Path file = lent(new byte[] {1});
    Letter.Fetch fetch = new Letter.Fetch(0, lender.stamps().get(0), 0);

    assertThat(new Lender().piece(fetch).bytes()).isEmpty();
    assertThatThrownBy(() -> borrower.inputs(List.of()).open(file))
        .isInstanceOf(NoSuchFileException.class);
  }
}
