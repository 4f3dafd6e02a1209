package dev.lockstep.tla.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
  @TempDir Path parent;

  @RepeatedTest(10)
  void aFolderIsRemovedThoughFilesAreStillBeingMadeInIt() throws Exception {
    Path folder = Files.createDirectory(parent.resolve("scratch"));
    CountDownLatch begun = new CountDownLatch(50);
    CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> fill(folder, begun));
    begun.await();

    new Scratch(folder).close();

    writer.get();
    assertThat(folder).doesNotExist();
  }

  private static void fill(Path folder, CountDownLatch made) {
    for (int number = 0; number < 500; number++) {
      try {
        Files.createFile(folder.resolve("states" + number));
      } catch (IOException gone) {
        // The folder has been removed.
      } finally {
        made.countDown();
      }
    }
  }
}
