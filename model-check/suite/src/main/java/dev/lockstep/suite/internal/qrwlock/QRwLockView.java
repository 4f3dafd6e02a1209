package dev.lockstep.suite.internal.qrwlock;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.QRwLock;
import dev.lockstep.locks.internal.qrwlock.QRwWord;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.tla.ModelValue;
import java.util.Map;
import java.util.Optional;

/** Shows a {@link QRwLock} as the observed variables of {@code QRwLock.tla}. */
final class QRwLockView implements View {
  private static HeapObject lock(Snapshot heap) {
    return heap.workload().object("lock");
  }

  private static ModelValue head(Snapshot heap) {
    return SleepingLocks.holder(heap, lock(heap).object("waitLock"));
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    long word = lock(heap).number("word");
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "word",
            Map.of(
                "readers", (int) Math.floorDiv(word, QRwWord.READER),
                "waiting", (word & QRwWord.WAITING) != 0,
                "locked", (word & QRwWord.LOCKED) != 0),
        "waitLock", head(heap));
  }

  @Override
  public String stateHeading() {
    return "(readers,writer) head";
  }

  @Override
  public String state(Snapshot heap) {
    return QRwWord.describe(lock(heap).number("word")) + " " + head(heap);
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    if (object.equals(lock(heap).object("waitLock"))) {
      return Optional.of("waitLock");
    }
    boolean own = object.equals(lock(heap)) || object.equals(lock(heap).object("holders"));
    return own ? Optional.of("") : PartNames.of(heap, object);
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return Optional.of(value).filter(word -> field.equals("QRwLock.word")).map(QRwWord::describe);
  }
}
