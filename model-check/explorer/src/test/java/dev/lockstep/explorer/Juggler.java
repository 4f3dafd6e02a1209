package dev.lockstep.explorer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A workload whose tasks make objects, pass them through two atomic cells and drop them, so that
 * they are renumbered all the time. A task's program is a number with one {@link Op} in each byte.
 */
final class Juggler implements Workload {
  /** The lowest of a byte's upper four bits picks the cell. */
  enum Op {
    MAKE,
    SWAP_HANDS,
    READ,
    WRITE,
    PUT_OPAQUE,
    PUT_RELEASE,
    GET_OPAQUE,
    GET_ACQUIRE,
    EXCHANGE,
    SIGNAL,
    LISTEN
  }

  static final class Ball {
    int data;
    volatile boolean signalled;
  }

  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Ball[].class);

  private final Ball[] cells = new Ball[2];

  @Override
  public void run(int task) {
    Ball left = null;
    Ball right = null;
    for (long program = task == 0 ? Inputs.first : Inputs.second; program != 0; program >>>= 8) {
      Op op = Op.values()[(int) (program & 15) - 1];
      if (op == Op.SWAP_HANDS) {
        Ball held = left;
        left = right;
        right = held;
      } else {
        right = perform(op, (int) (program >> 4 & 1), right);
      }
    }
  }

  /** Returns the ball that the hand holds afterwards. */
  private Ball perform(Op op, int cell, Ball ball) {
    switch (op) {
      case MAKE -> {
        return new Ball();
      }
      case GET_OPAQUE -> {
        return (Ball) CELL.getOpaque(cells, cell);
      }
      case GET_ACQUIRE -> {
        return (Ball) CELL.getAcquire(cells, cell);
      }
      case EXCHANGE -> {
        return (Ball) CELL.getAndSet(cells, cell, ball);
      }
      case PUT_OPAQUE -> CELL.setOpaque(cells, cell, ball);
      case PUT_RELEASE -> CELL.setRelease(cells, cell, ball);
      default -> {
        return ball == null ? null : use(op, ball);
      }
    }
    return ball;
  }

  private static Ball use(Op op, Ball ball) {
    switch (op) {
      case READ -> {
        return ball.data < 0 ? null : ball;
      }
      case WRITE -> ball.data = 1;
      case SIGNAL -> ball.signalled = true;
      default -> {
        return ball.signalled ? ball : null;
      }
    }
    return ball;
  }
}
