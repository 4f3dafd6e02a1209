package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tlc2.tool.TLCState;
import tlc2.value.IValue;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Enumerable;
import tlc2.value.impl.FcnLambdaValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.IntervalValue;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;

/**
 * Numbers the values that states are made of. Two values get the same number only if they are built
 * alike from the same parts, so TLC cannot tell them apart. Equal values may still differ in
 * number, as {@code <<1>>} and {@code [i \in {1} |-> 1]} do. Any thread may use it.
 */
final class ValueTable {
  /** The most cells that a function is taken apart into, so that a set of them fits an int. */
  static final int MAX_CELLS = 30;

  private static final VarHandle INTERNED = Internals.field(Value.class, "interned");

  private final Object identity = new Object();
  private final Map<Key, Interned> table = new ConcurrentHashMap<>();
  private final int symmetries;
  private long bytesLeft;

  /** A kind of value, and then numbers that say which one. */
  private static final class Key {
    private final int[] numbers;

    Key(int... numbers) {
      this.numbers = numbers;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && Arrays.equals(numbers, key.numbers);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int number : numbers) {
        hash = (hash + number) * 0x9E3779B1;
      }
      return hash;
    }
  }

  /** Each value has room for a fingerprint under each symmetry. */
  ValueTable(long bytes, int symmetries) {
    bytesLeft = bytes;
    this.symmetries = symmetries;
  }

  /** Returns the entry whose very copy this is, in any table. */
  static @Nullable Interned entryOf(IValue value) {
    return (Interned) (Object) INTERNED.get((Value) value);
  }

  Interned[] intern(TLCState state) {
    IValue[] values = Lookups.values(state);
    Interned[] interned = new Interned[values.length];
    for (int i = 0; i < values.length; i++) {
      interned[i] = intern((Value) values[i]);
    }
    return interned;
  }

  static TLCState state(Interned[] interned) {
    TLCState state = TLCState.Empty.createEmpty();
    IValue[] values = Lookups.values(state);
    for (int i = 0; i < values.length; i++) {
      values[i] = interned[i] == Interned.UNASSIGNED ? null : interned[i].value;
    }
    return state;
  }

  /**
   * Returns the value's entry.
   *
   * @throws NoShortcutException if the table is full, or the value cannot be written out
   */
  Interned intern(Value value) {
    Interned known = entryOf(value);
    return known != null && known.owner == identity ? known : lookUp(value);
  }

  private Interned lookUp(Value value) {
    if (value instanceof StringValue string) {
      return atom(value, string.val.getTok(), 0);
    } else if (value instanceof ModelValue named) {
      return atom(value, named.val.getTok(), 0);
    } else if (value instanceof BoolValue flag) {
      return atom(value, flag.val ? 1 : 0, 0);
    } else if (value instanceof IntValue number) {
      return atom(value, number.val, 0);
    } else if (value instanceof IntervalValue interval) {
      return atom(value, interval.low, interval.high);
    } else if (value instanceof TupleValue tuple) {
      return tuple(tuple.elems);
    } else if (value instanceof RecordValue record) {
      return record(record);
    } else if (value instanceof FcnRcdValue function) {
      return function(function);
    } else if (value instanceof FcnLambdaValue || value instanceof Probe) {
      return intern(value.toFcnRcd());
    } else if (value instanceof Enumerable && value.toSetEnum() instanceof SetEnumValue set) {
      return set(set);
    }
    throw new NoShortcutException("a state holds " + value.getKindString());
  }

  private Interned atom(Value value, int first, int second) {
    Key key = new Key(value.getKind(), first, second);
    Interned known = table.get(key);
    return known != null ? known : add(key, value, Interned.NO_CELLS, 0);
  }

  private Interned tuple(Value[] elements) {
    Interned[] parts = internAll(elements);
    Key key = key(Value.TUPLEVALUE, 0, parts);
    Interned known = table.get(key);
    return known != null ? known : add(key, new TupleValue(values(parts)), Interned.NO_CELLS, 0);
  }

  private Interned set(SetEnumValue set) {
    set.normalize();
    Interned[] parts = internAll(set.elems.toArray());
    Key key = key(Value.SETENUMVALUE, 0, parts);
    Interned known = table.get(key);
    return known != null
        ? known
        : add(key, new SetEnumValue(values(parts), true), Interned.NO_CELLS, 0);
  }

  private Interned record(RecordValue record) {
    record.normalize();
    Interned[] parts = internAll(record.values);
    int[] numbers = new int[1 + 2 * parts.length];
    numbers[0] = Value.RECORDVALUE;
    for (int i = 0; i < parts.length; i++) {
      numbers[1 + 2 * i] = record.names[i].getTok();
      numbers[2 + 2 * i] = parts[i].id;
    }
    Key key = new Key(numbers);
    Interned known = table.get(key);
    return known != null
        ? known
        : add(
            key, new RecordValue(record.names.clone(), values(parts), true), Interned.NO_CELLS, 0);
  }

  private Interned function(FcnRcdValue function) {
    function.normalize();
    Interned domain = tuple(function.getDomainAsValues());
    // No id is negative, so no other value has this shape.
    return function(~domain.id, ((TupleValue) domain.value).elems, internAll(function.values));
  }

  /** Returns the function with the same domain as this one, and these values. */
  Interned withCells(Interned function, Interned[] cells) {
    return function(function.shape, ((FcnRcdValue) function.value).domain, cells);
  }

  private Interned function(int shape, Value[] domain, Interned[] cells) {
    Key key = key(Value.FCNRCDVALUE, shape, cells);
    Interned known = table.get(key);
    return known != null
        ? known
        : add(
            key,
            new FcnRcdValue(domain, values(cells), true),
            cells.length <= MAX_CELLS ? cells : Interned.NO_CELLS,
            shape);
  }

  private synchronized Interned add(Key key, Value value, Interned[] cells, int shape) {
    Interned known = table.get(key);
    if (known != null) {
      return known;
    }
    bytesLeft -= 200 + 16L * key.numbers.length + 8L * symmetries;
    if (bytesLeft < 0) {
      throw new NoShortcutException("the table of values is full");
    }
    int id = table.size();
    Interned added = new Interned(identity, id, value, cells, cells.length > 0 ? shape : id);
    INTERNED.set(value, (Object) added);
    table.put(key, added);
    return added;
  }

  private Interned[] internAll(Value[] values) {
    Interned[] interned = new Interned[values.length];
    for (int i = 0; i < values.length; i++) {
      interned[i] = intern(values[i]);
    }
    return interned;
  }

  private static Key key(int kind, int first, Interned[] parts) {
    int[] numbers = new int[2 + parts.length];
    numbers[0] = kind;
    numbers[1] = first;
    for (int i = 0; i < parts.length; i++) {
      numbers[2 + i] = parts[i].id;
    }
    return new Key(numbers);
  }

  private static Value[] values(Interned[] parts) {
    Value[] values = new Value[parts.length];
    for (int i = 0; i < parts.length; i++) {
      values[i] = parts[i].value;
    }
    return values;
  }
}
