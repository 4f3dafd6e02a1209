import dev.lockstep.explorer.Workload;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Each of two tasks raises its flag, and enters if the other's is down. Broken on weak memory. */
public class TwoFlags implements Workload {
  final AtomicBoolean[] wants = {new AtomicBoolean(), new AtomicBoolean()};
  final AtomicInteger entered = new AtomicInteger();

  @Override
  public void run(int task) {
    wants[task].setRelease(true);
    if (!wants[1 - task].getAcquire()) {
      int others = entered.getAndIncrement();
      assert others == 0 : "both tasks entered";
    }
  }
}
