package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Shows a state of JPF's to a view. */
final class ImageSnapshot implements Snapshot {
  private final World world;
  private final Int2ObjectMap<Image> afterSetUp;
  private final Int2ObjectMap<Image> changed;
  private final IntFunction<String> phases;

  ImageSnapshot(
      World world,
      Int2ObjectMap<Image> afterSetUp,
      Int2ObjectMap<Image> changed,
      IntFunction<String> phases) {
    this.world = world;
    this.afterSetUp = afterSetUp;
    this.changed = changed;
    this.phases = phases;
  }

  @Override
  public int tasks() {
    return world.tasks;
  }

  @Override
  public String phase(int task) {
    return phases.apply(task);
  }

  @Override
  public HeapObject workload() {
    return pinned(world.workload);
  }

  @Override
  public HeapObject thread(int task) {
    return pinned(world.threadObjects[1 + Objects.checkIndex(task, world.tasks)]);
  }

  @Override
  public HeapObject statics(Class<?> type) {
    int statics = GuestObjects.statics(world.classes.named(Type.getInternalName(type)));
    if (!world.pinned.has(statics)) {
      throw new RefusedException(type.getName() + " has not been initialised");
    }
    return pinned(statics);
  }

  @Override
  public List<HeapObject> instances(Class<?> type) {
    return changed
        .keySet()
        .intStream()
        .filter(
            address ->
                Heap.isDynamic(address)
                    && !image(address).dead()
                    && image(address).layout().name.equals(type.getName()))
        .<HeapObject>mapToObj(address -> new Shown(this, address))
        .toList();
  }

  private HeapObject pinned(int object) {
    return new Shown(this, world.pinned.of(object));
  }

  private Image image(int address) {
    Image image = changed.getOrDefault(address, afterSetUp.get(address));
    if (image == null) {
      throw new RefusedException("a view cannot look into JPF's own objects");
    }
    return image;
  }

  private record Shown(ImageSnapshot heap, int address) implements HeapObject {
    @Override
    public String className() {
      return heap.image(address).layout().type().binaryName();
    }

    @Override
    public int serial() {
      return heap.image(address).serial();
    }

    @Override
    public long number(String field) {
      return read(
          field, "a number", sort -> (sort >= Type.CHAR && sort <= Type.INT) || sort == Type.LONG);
    }

    @Override
    public boolean flag(String field) {
      return read(field, "a boolean", sort -> sort == Type.BOOLEAN) != 0;
    }

    @Override
    public @Nullable HeapObject reference(String field) {
      return follow(read(field, "a reference", sort -> sort >= Type.ARRAY));
    }

    @Override
    public List<@Nullable HeapObject> elements() {
      Image image = heap.image(address);
      if (image.layout().component == null || !image.layout().isReference(1)) {
        throw new RefusedException(className() + " is not an array of references");
      }
      List<@Nullable HeapObject> elements = new ArrayList<>();
      image.cells().forEach((long cell) -> elements.add(follow(cell)));
      return elements;
    }

    private @Nullable HeapObject follow(long cell) {
      return cell == 0 ? null : new Shown(heap, (int) cell);
    }

    private long read(String field, String wanted, IntPredicate sorts) {
      Image image = heap.image(address);
      int index = image.layout().names.lastIndexOf(field);
      if (index < 0 || !sorts.test(image.layout().types.get(index).getSort())) {
        throw new RefusedException(
            className() + "." + field + " is not " + wanted + " of this object");
      }
      return image.cells().getLong(index);
    }
  }
}
