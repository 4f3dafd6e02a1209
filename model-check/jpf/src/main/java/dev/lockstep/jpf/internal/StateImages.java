package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.classes.FrameShape;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.state.AppendOnly;
import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.SequenceTable;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Reads JPF's current state into a canonical form, and numbers the stacks and heaps that it meets.
 */
final class StateImages {
  /** What a state says of a task besides its frames. */
  record Status(String phase, boolean resting, boolean finished, int rounds) {}

  private final World world;
  private final GuestObjects objects;

  /**
   * The objects from set-up that tasks can change, with JPF's record and the image of each then.
   */
  private final IntList watched;

  private final List<Object> infosAfterSetUp = new ArrayList<>();
  private final Int2ObjectMap<Image> afterSetUp = new Int2ObjectOpenHashMap<>();

  private final Interner<Image> images = new Interner<>();
  private final Interner<Status> statuses = new Interner<>();
  private final Interner<String> phases = new Interner<>();

  /** A heap is a list of addresses, each followed by the id of an image. */
  private final Interner<IntList> heaps = new Interner<>();

  private final SequenceTable stacks = new SequenceTable();
  private final AppendOnly<Status> statusOfStack = new AppendOnly<>();

  /** The dynamic objects of the state that was read last. */
  DynamicAddresses dynamic;

  StateImages(World world, IntList watched) {
    this.world = world;
    this.objects = world.objects;
    this.watched = watched;
    dynamic = new DynamicAddresses(world);
    for (int object : watched.toIntArray()) {
      infosAfterSetUp.add(objects.info(object));
      afterSetUp.put(world.pinned.of(object), image(object, new Lifetimes()));
    }
  }

  int[] read(List<Status> tasks, Lifetimes lifetimes) {
    dynamic = new DynamicAddresses(world);
    IntList heap = new IntArrayList();
    for (int i = 0; i < watched.size(); i++) {
      int object = watched.getInt(i);
      if (mayHaveChanged(i) || lifetimes.isDead(object)) {
        Image image = image(object, lifetimes);
        if (!image.equals(afterSetUp.get(world.pinned.of(object)))) {
          heap.add(world.pinned.of(object));
          heap.add(images.intern(image));
        }
      }
    }
    int[] state = new int[tasks.size() + 1];
    for (int task = 0; task < tasks.size(); task++) {
      state[task] = stack(task, tasks.get(task));
    }
    for (int i = 0; i < dynamic.objects.size(); i++) {
      heap.add(dynamic.of(dynamic.objects.getInt(i)));
      heap.add(images.intern(image(dynamic.objects.getInt(i), lifetimes)));
    }
    state[tasks.size()] = heaps.intern(heap);
    return state;
  }

  @SuppressWarnings("ReferenceEquality") // JPF copies a record before it changes it.
  private boolean mayHaveChanged(int index) {
    return objects.info(watched.getInt(index)) != infosAfterSetUp.get(index);
  }

  private Image image(int object, Lifetimes lifetimes) {
    Layout layout = objects.layout(object);
    Object info = objects.info(object);
    long[] cells = new long[objects.length(object)];
    for (int i = 0; i < cells.length; i++) {
      long value = objects.read(info, layout, i + 1);
      cells[i] = layout.isReference(i + 1) ? dynamic.meet((int) value) : value;
    }
    return new Image(
        layout,
        lifetimes.maker(object),
        lifetimes.serial(object),
        lifetimes.isDead(object),
        LongArrayList.wrap(cells));
  }

  private int stack(int task, Status status) {
    stacks.append(statuses.intern(status));
    Object thread = world.vm.thread(task);
    Object top = world.api.getTopFrame(thread);
    if (!status.finished()) {
      world.forEachFrame(thread, (frame, site) -> append(frame, site, frame != top));
    }
    int id = stacks.intern();
    if (id == statusOfStack.size()) {
      statusOfStack.add(status);
    }
    return id;
  }

  private void append(Object frame, Site site, boolean calling) {
    VmMethod method = Objects.requireNonNull(site.method);
    stacks.append(method.id);
    stacks.append(calling ? ~site.pc : site.pc);
    FrameShape shape = method.code().shape(site.pc, calling);
    for (int slot : shape.primitives) {
      stacks.append(world.api.getSlot(frame, slot));
    }
    for (int slot : shape.secondHalves) {
      stacks.append(world.api.getSlot(frame, slot));
    }
    for (int slot : shape.references) {
      stacks.append(dynamic.meet(world.api.getSlot(frame, slot)));
    }
  }

  Status status(int stack) {
    return statusOfStack.get(stack);
  }

  int phaseId(int stack) {
    return phases.intern(status(stack).phase());
  }

  Snapshot snapshot(int[] state) {
    IntList heap = heaps.get(state[world.tasks]);
    Int2ObjectMap<Image> changed = new Int2ObjectLinkedOpenHashMap<>();
    for (int i = 0; i < heap.size(); i += 2) {
      changed.put(heap.getInt(i), images.get(heap.getInt(i + 1)));
    }
    return new ImageSnapshot(world, afterSetUp, changed, task -> status(state[task]).phase());
  }
}
