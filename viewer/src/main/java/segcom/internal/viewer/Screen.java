package segcom.internal.viewer;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import segcom.internal.runtime.Delivery;

/**
 * Where a viewer puts its latest scene. Each replaces the one before, so whoever looks too slowly
 * misses scenes and holds nothing up.
 */
public final class Screen {
  private final AtomicReference<@Nullable CompletableFuture<Scene>> wish = new AtomicReference<>();
  private volatile Scene scene = Scene.EMPTY;

  public Scene scene() {
    return scene;
  }

  /** Asks for a scene with fresh frames. None comes if the run ends first. */
  public CompletableFuture<Scene> refresh() {
    CompletableFuture<Scene> fresh = new CompletableFuture<>();
    wish.set(fresh);
    return fresh;
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  void show(Scene latest, Delivery delivery) {
    scene = latest;
    CompletableFuture<Scene> fresh = wish.getAndSet(null);
    if (fresh != null) {
      delivery.inspect().thenRun(() -> fresh.complete(scene));
    }
  }
}
