package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.jpf.internal.link.Api;
import dev.lockstep.jpf.internal.link.Jpf;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * A running JPF, driven one transition at a time. Between transitions it can be put in any state.
 */
final class Vm {
  private final Api api;
  private final Object vm;
  private final Object loader;
  private final Object restorer;
  private boolean started;

  final Object heap;

  Vm(Jpf jpf, JpfHome home, GuestClasses classes, BiConsumer<Object, Object> listener) {
    api = jpf.api;
    try {
      vm = api.getVM(api.jpf(config(home)));
      loader = api.getSystemClassLoader(api.getCurrentApplicationContext(vm));
      api.addClassFileContainer(api.getClassPath(loader), jpf.container(classes::bytes));
      if (!api.initialize(vm)) {
        throw new IllegalStateException("its model classes do not load");
      }
    } catch (RuntimeException | LinkageError e) {
      throw new NoJpfException("the JPF in " + home.folder() + " does not start: " + e);
    }
    api.addListener(vm, jpf.listener(listener));
    restorer = api.getRestorer(vm);
    heap = api.getHeap(vm);
  }

  private Properties config(JpfHome home) {
    Properties config = api.config(home.properties().toString());
    Map.of(
            "target", GuestClasses.GUEST,
            "classpath",
                home.models().stream().map(Path::toString).collect(Collectors.joining(";")),
            "peer_packages", "gov.nasa.jpf.vm",
            "vm.enable_assertions", "*",
            "log.level", "severe",
            // The listener decides where threads switch, and which states are the same.
            "vm.scheduler.sharedness.class", Jpf.policy(),
            // Garbage is no part of a state's image, so collecting it would only cost time.
            "vm.gc", "false",
            // A persistent map: saving a state copies no more than has changed.
            "vm.heap.class", "gov.nasa.jpf.vm.PSIMHeap")
        .forEach(config::setProperty);
    List.of("vm.storage.class", "report.console.class", "listener.autoload", "jpf-core.classpath")
        .forEach(config::remove);
    return config;
  }

  Object save() {
    return api.getRestorableData(restorer);
  }

  void restore(Object memento) {
    api.restore(restorer, memento);
  }

  /** Runs a transition of the thread. {@link #backtrack} has to follow. */
  void forward(Object thread) {
    // JPF has made the first choice generator itself.
    if (started) {
      Object turn = api.turnOf("step", thread, false);
      api.setNextChoiceGenerator(vm, turn);
      api.setPreviousChoiceGenerator(turn, null);
    }
    started = true;
    if (!api.forward(vm)) {
      throw new IllegalStateException("JPF refused a transition");
    }
    Object thrown = api.getPendingException(vm);
    if (thrown != null) {
      api.backtrack(vm);
      throw new RefusedException(
          "set-up fails under JPF, with " + api.getExceptionClassname(thrown));
    }
  }

  /** Goes back to the state before the last transition. */
  void backtrack() {
    api.backtrack(vm);
  }

  /** Makes the state after the last transition the one to go on from. */
  void commit() {
    Object reached = save();
    backtrack();
    restore(reached);
  }

  /** Returns a task's thread, or for -1 the one that sets up. */
  Object thread(int task) {
    return api.getLiveThreads(vm)[task + 1];
  }

  Object classInfo(VmClass type) {
    return api.getResolvedClassInfo(loader, GuestClasses.guestName(type.name).replace('/', '.'));
  }
}
