package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Values;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import tlc2.tool.TLCState;
import tlc2.value.IValue;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;
import util.UniqueString;

/** Converts between TLC's values and the canonical Java form of {@link Values}. */
final class TlcValues {
  private TlcValues() {}

  static Map<String, Object> toJava(TLCState state) {
    Map<String, Object> named = new TreeMap<>();
    state
        .getVals()
        .forEach(
            (name, value) -> {
              if (value != null) {
                named.put(name.toString(), toJava(value));
              }
            });
    return named;
  }

  static Object toJava(IValue value) {
    if (value instanceof BoolValue flag) {
      return flag.val;
    }
    if (value instanceof IntValue number) {
      return number.val;
    }
    if (value instanceof StringValue string) {
      return string.val.toString();
    }
    if (value instanceof tlc2.value.impl.ModelValue named) {
      return new ModelValue(named.val.toString());
    }
    if (((Value) value).toFcnRcd() instanceof FcnRcdValue function) {
      return functionToJava(function);
    }
    if (((Value) value).toSetEnum() instanceof SetEnumValue set) {
      Set<Object> members = new HashSet<>();
      for (int i = 0; i < set.elems.size(); i++) {
        members.add(toJava(set.elems.elementAt(i)));
      }
      return Set.copyOf(members);
    }
    throw new SpecException("a variable holds " + value + ", which cannot be enumerated");
  }

  private static Object functionToJava(FcnRcdValue function) {
    if (function.toTuple() instanceof TupleValue tuple) {
      return Arrays.stream(tuple.elems).map(TlcValues::toJava).toList();
    }
    Map<Object, Object> entries = new HashMap<>();
    for (int i = 0; i < function.values.length; i++) {
      Object key = function.intv != null ? function.intv.low + i : toJava(function.domain[i]);
      entries.put(key, toJava(function.values[i]));
    }
    return entries.isEmpty() ? List.of() : Map.copyOf(entries);
  }

  static Value toTlc(Object canonical) {
    Value value = convert(canonical);
    value.deepNormalize();
    return value;
  }

  private static Value convert(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? BoolValue.ValTrue : BoolValue.ValFalse;
    }
    if (value instanceof Integer number) {
      return IntValue.gen(number);
    }
    if (value instanceof String string) {
      return new StringValue(string);
    }
    if (value instanceof ModelValue named) {
      return tlc2.value.impl.ModelValue.make(named.name());
    }
    if (value instanceof List<?> list) {
      return new TupleValue(convertAll(list));
    }
    if (value instanceof Set<?> set) {
      return new SetEnumValue(convertAll(set), false);
    }
    Map<?, ?> map = (Map<?, ?>) value;
    List<?> keys = List.copyOf(map.keySet());
    Value[] entries = convertAll(keys.stream().map(map::get).toList());
    if (Values.isRecord(map)) {
      UniqueString[] fields =
          keys.stream()
              .map(key -> UniqueString.uniqueStringOf((String) key))
              .toArray(UniqueString[]::new);
      return new RecordValue(fields, entries, false);
    }
    return new FcnRcdValue(convertAll(keys), entries, false);
  }

  private static Value[] convertAll(Collection<?> values) {
    return values.stream().map(TlcValues::convert).toArray(Value[]::new);
  }
}
