package dev.lockstep.agent.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.lockstep.locks.internal.lockdep.Mode;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds out, at the first sight of an object, which lock it is and what gives that its class. */
final class Identities {
  static final HandleTable<Handle> LOCKS = new HandleTable<>();
  static final HandleTable<Handle> MONITORS = new HandleTable<>();

  /** A program may make millions of plain objects, so their records share their places. */
  private final Map<String, Place> plainPlaces = new ConcurrentHashMap<>();

  private final Callers callers;
  private final MethodHandles.Lookup inJdk;

  Identities(Scope scope, MethodHandles.Lookup inJdk) {
    callers = new Callers(scope);
    this.inJdk = inJdk;
  }

  /** Returns the class, among an object's own and its superclasses, that {@link LockTypes} has. */
  static @Nullable Class<?> knownClassOf(Object object) {
    Class<?> type = object.getClass();
    while (type != null && LockTypes.entry(type) == null) {
      type = type.getSuperclass();
    }
    return type;
  }

  /**
   * Gives a lock, or a part of one, its handle. It is {@code isNew} at the end of its constructor.
   */
  Handle addLock(Object object, boolean isNew) {
    Object root = object;
    Family family = null;
    Class<?> type = knownClassOf(root);
    Mode mode = type == null ? null : modeOf(object, type);
    while (type != null) {
      LockTypes.Entry entry = requireNonNull(LockTypes.entry(type));
      family = family == null ? entry.family() : family;
      if (entry.via() == null) {
        break;
      }
      Object next = read(root, type, entry.via());
      if (next == null) {
        // No constructor has run: it is a mock.
        return add(LOCKS, object, new Watched(Family.MONITOR, null, false), mode);
      }
      root = next;
      type = knownClassOf(root);
    }
    Handle known = LOCKS.get(root);
    if (known == null) {
      // With no family, it is the condition of somebody's own synchronizer.
      Watched lock =
          family == null
              ? new Watched(Family.MONITOR, null, false)
              : new Watched(family, placeOf(object, family, isNew), isNew);
      known = add(LOCKS, root, lock, root == object ? mode : null);
    }
    return root == object ? known : add(LOCKS, object, known.lock, mode);
  }

  private static Handle add(
      HandleTable<Handle> table, Object object, Watched lock, @Nullable Mode mode) {
    return table.add(object, new Handle(object, lock, mode));
  }

  private @Nullable Mode modeOf(Object object, Class<?> type) {
    boolean isUrgent =
        type.getName().equals(LockTypes.QUEUED_READER)
            && Objects.equals(read(object, type, "urgent"), true);
    return isUrgent ? Mode.RECURSIVE_READ : requireNonNull(LockTypes.entry(type)).mode();
  }

  private @Nullable Place placeOf(Object object, Family family, boolean isNew) {
    Place caller = isNew ? callers.makerOf(object) : callers.userOf(object);
    Place own = caller == null ? null : caller.labelled(family.label());
    if (!object.getClass().getName().equals(LockTypes.WW_MUTEX)) {
      return own;
    }
    // The mutexes of one WwClass are one class, wherever they are made.
    Object wwClass = read(object, object.getClass(), "family");
    return wwClass == null
        ? null
        : add(LOCKS, wwClass, new Watched(family, own, false), null).lock.place;
  }

  private @Nullable Object read(Object object, Class<?> type, String name) {
    try {
      MethodHandles.Lookup lookup =
          MethodHandles.privateLookupIn(type, Scope.isJdk(type) ? inJdk : MethodHandles.lookup());
      return lookup.unreflectVarHandle(type.getDeclaredField(name)).get(object);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + type.getName() + "." + name, e);
    }
  }

  void addPlainObject(Object object, String place) {
    add(MONITORS, object, new Watched(Family.MONITOR, plainPlace(place), true), null);
  }

  private Place plainPlace(String packed) {
    Place known = plainPlaces.get(packed);
    if (known == null) {
      known = Place.unpack(packed).labelled("Object");
      plainPlaces.put(packed, known);
    }
    return known;
  }

  Handle addCollection(Object collection) {
    return add(
        MONITORS,
        collection,
        new Watched(Family.MONITOR, ofType(collection, callers.makerOf(collection)), true),
        null);
  }

  private static @Nullable Place ofType(Object object, @Nullable Place place) {
    return place == null
        ? null
        : place.labelled(
            Place.named(object.getClass().getTypeName(), false)
                .shown()
                .replace("Collections$", ""));
  }

  Handle addMonitor(Object object, String hint) {
    return add(
        MONITORS,
        object,
        new Watched(
            Family.MONITOR, placeOf(object, MonitorHint.of(hint), MonitorHint.textOf(hint)), false),
        null);
  }

  private @Nullable Place placeOf(Object object, MonitorHint hint, String text) {
    Class<?> type = object.getClass();
    if (object instanceof Class<?> mirror) {
      Place named = Place.named(mirror.getName(), false);
      return new Place(named.key() + ".class", named.shown() + ".class");
    }
    if (hint == MonitorHint.OWN_FIELD || (hint == MonitorHint.FIELD && isGeneral(type))) {
      return Place.named(text, true);
    }
    if (!isGeneral(type)) {
      // As a lock in a field would be, its monitor is made by its constructor.
      return Place.named(type.getName(), false);
    }
    return ofType(object, hint == MonitorHint.PLACE ? Place.unpack(text) : callers.userOfTheJdk());
  }

  /** Whether a type says nothing of what its objects' monitors are for. */
  private static boolean isGeneral(Class<?> type) {
    return type.isArray() || Scope.isJdk(type);
  }
}
