package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.vm.Slots;
import dev.lockstep.jpf.internal.link.Api;
import dev.lockstep.jpf.internal.link.Jpf;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One program in one JPF, and the listener that makes a transition of each step. */
final class World {
  final Api api;
  final int tasks;
  final Semantics semantics;
  final Classes classes;
  final Vm vm;
  final GuestObjects objects;
  final Sites sites;
  final Addresses pinned = new Addresses();
  final Slots slots = new Slots();

  /** What the strings stand for that take the place of VarHandles and lookups. */
  final Map<String, Object> handles = new HashMap<>();

  /** Why a class could not be initialised ahead of the tasks. */
  final Map<VmClass, String> uninitialised = new HashMap<>();

  /** What {@code Thread.currentThread()} returns in set-up, and then in each task. */
  final int[] threadObjects;

  int workload;

  private @Nullable Step current;

  World(Jpf jpf, JpfHome home, Program program) {
    api = jpf.api;
    tasks = program.tasks();
    semantics = program.semantics();
    classes = new Classes(program);
    threadObjects = new int[tasks + 1];
    sites = new Sites(api, classes);
    // A workload that is missing is no fault of JPF's.
    classes.named(ClassFiles.internalName(program.workload()));
    vm = new Vm(jpf, home, new GuestClasses(classes, program.workload()), this::beforeInstruction);
    objects = new GuestObjects(api, vm, classes);
  }

  /** Runs the step to its end. The caller then commits it, or backtracks. */
  void run(Step step) {
    current = step;
    vm.forward(step.frame.thread);
    // JPF ends a transition by itself when it starts a thread, and after very many instructions.
    while (!step.isOver()) {
      vm.commit();
      step.split = true;
      vm.forward(step.frame.thread);
    }
    if (step.problem != null) {
      vm.backtrack();
      throw step.problem;
    }
  }

  private void beforeInstruction(Object thread, Object instruction) {
    Step step = Objects.requireNonNull(current);
    step.frame.instruction = instruction;
    try {
      step.before(sites.of(instruction));
    } catch (Frame.Thrown thrown) {
      step.frame.raise(thrown);
    } catch (RefusedException e) {
      step.abandon(new RefusedException(e.getMessage() + ", at " + position(thread)));
    } catch (RuntimeException e) {
      step.abandon(e);
    }
  }

  /** Hands over each frame of the thread that is the program's, from the innermost on. */
  void forEachFrame(Object thread, BiConsumer<Object, Site> visitor) {
    for (Object frame = api.getTopFrame(thread); frame != null; frame = api.getPrevious(frame)) {
      if (api.getAttr(api.getPC(frame)) instanceof Site site && site.method != null) {
        visitor.accept(frame, site);
      }
    }
  }

  /** Returns the source position of the innermost frame that is not the JDK's or a stand-in's. */
  String position(Object thread) {
    List<String> positions = new ArrayList<>();
    forEachFrame(
        thread,
        (frame, site) -> {
          VmMethod method = Objects.requireNonNull(site.method);
          if (!method.owner.is(VmClass.Trait.BACKGROUND)) {
            positions.add(method.position(site.pc));
          }
        });
    return positions.isEmpty() ? "the task's start" : positions.get(0);
  }
}
