package dev.lockstep.agent.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.lockstep.locks.internal.lockdep.Limits;
import dev.lockstep.locks.internal.lockdep.LockClass;
import dev.lockstep.locks.internal.lockdep.Validator;
import dev.lockstep.locks.internal.lockdep.WaitType;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The classes of locks. Each is made when a lock of it is first taken. */
final class Groups {
  private final Validator validator;
  private final Map<String, Group> byKey = new ConcurrentHashMap<>();
  private final Map<LockClass, Group> byType = new ConcurrentHashMap<>();
  private final Map<String, Integer> namesakes = new HashMap<>();

  /** It counts for all classes past the limit, so that the tables here have an end too. */
  private static final Place OTHERS = new Place("", "(other classes)");

  Groups(Validator validator) {
    this.validator = validator;
  }

  Group of(Place place, WaitType waitType) {
    Group known = byKey.get(place.key());
    return known != null ? known : add(place, waitType);
  }

  Group of(LockClass type) {
    return requireNonNull(byType.get(type));
  }

  private synchronized Group add(Place asked, WaitType waitType) {
    Place place =
        byKey.size() < Limits.DEFAULT.classes() || byKey.containsKey(asked.key()) ? asked : OTHERS;
    Group group = byKey.get(place.key());
    if (group == null) {
      int count = namesakes.merge(place.shown(), 1, Integer::sum);
      group =
          new Group(
              validator.register(
                  count == 1 ? place.shown() : place.shown() + "#" + count, waitType));
      byType.put(group.type, group);
      byKey.put(place.key(), group);
    }
    return group;
  }

  Group level(Group group, int level) {
    String name = group.type.name + "/" + level;
    Group made = of(new Place("level " + name, name), group.type.waitType);
    group.levels.put(level, made);
    return made;
  }

  Iterable<Group> all() {
    return byKey.values();
  }
}
