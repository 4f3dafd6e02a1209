package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.vm.Failure;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** The native methods of {@link Guest}. */
final class GuestCalls {
  private GuestCalls() {}

  /** Takes a method's name, which may be followed by its descriptor. */
  static Action find(String method) {
    return switch (method.replaceFirst("\\(.*", "")) {
      case "begin" -> GuestCalls::begin;
      case "made" -> Action.instead(step -> step.world.workload = step.frame.pop());
      case "stand" -> Step::endAfterwards;
      case "initialiseNextClass" -> GuestCalls::initialiseNextClass;
      case "failed" ->
          step ->
              step.fail(
                  Failure.Kind.UNCAUGHT_EXCEPTION,
                  step.world.objects.layout(step.frame.peek(0)).name + " is not caught");
      case "finished" -> GuestCalls::finished;
      default -> Action.NONE;
    };
  }

  private static void begin(Step step) {
    World world = step.world;
    VmClass thread = world.classes.named("java/lang/Thread");
    Arrays.setAll(world.threadObjects, unused -> step.frame.allocate(thread));
    IntStream.of(world.threadObjects)
        .forEach(object -> world.api.registerPinDown(world.vm.heap, object));
    step.frame.push(world.tasks);
    step.frame.skip();
  }

  /** Comes here again once the initialisers that JPF has started are done. */
  private static void initialiseNextClass(Step step) {
    if (!step.frame.startInitialisers(Objects.requireNonNull(step.initialising))) {
      step.frame.skip();
    }
  }

  private static void finished(Step step) {
    step.finished = true;
    step.rest();
  }
}
