import dev.lockstep.explorer.Workload;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Broken: two tasks lock the same two accounts in opposite orders. */
public class Transfer implements Workload {
  final Lock[] accounts = {new ReentrantLock(), new ReentrantLock()};

  @Override
  public void run(int task) {
    accounts[task].lock();
    accounts[1 - task].lock();
    accounts[0].unlock();
    accounts[1].unlock();
  }
}
