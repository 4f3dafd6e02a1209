package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;
import tlc2.value.IMVPerm;
import tlc2.value.IValue;
import tlc2.value.impl.Applicable;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueExcept;

/**
 * A variable's function during an {@link Inquiry}. Applying it reads one cell, EXCEPT replaces one,
 * and a comparison with another form of the same variable reads only those that can differ. Any
 * other use reads all cells, and is left to TLC's own function.
 *
 * <p>The class is abstract only for the compiler: {@code Value} has an abstract method that no
 * other package can implement, and that TLC never calls.
 */
@SuppressWarnings({"serial", "EqualsHashCode"})
public abstract class Probe extends Value implements Applicable {
  private static final MethodHandle CONSTRUCTOR = constructor();

  private final Inquiry.Source source;
  private final @Nullable Value[] replaced;
  private @Nullable FcnRcdValue whole;

  Probe(Inquiry.Source source, @Nullable Value[] replaced) {
    this.source = source;
    this.replaced = replaced;
  }

  private static MethodHandle constructor() {
    try {
      return MethodHandles.lookup()
          .findConstructor(
              Probe.class, MethodType.methodType(void.class, Inquiry.Source.class, Value[].class));
    } catch (ReflectiveOperationException e) {
      throw Internals.otherVersion(e);
    }
  }

  static Probe of(Inquiry.Source source) {
    return of(source, new Value[source.domain.length]);
  }

  private static Probe of(Inquiry.Source source, @Nullable Value[] replaced) {
    try {
      return (Probe) CONSTRUCTOR.invokeExact(source, replaced);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /** The hook that lets TLC apply a probe as it does its own functions. */
  public static boolean isFunction(Object value) {
    return value instanceof FcnRcdValue || value instanceof Probe;
  }

  /** Whether it is this variable in the current state, but for {@link #replaced} cells. */
  boolean isBasedOn(int variable) {
    return source.variable == variable && source.changed == 0;
  }

  /** Returns what EXCEPT has put in each cell. */
  @Nullable Value[] replaced() {
    return replaced;
  }

  private Value cell(int index) {
    Value value = replaced[index];
    return value != null ? value : source.cell(index);
  }

  @Override
  public @Nullable Value select(Value argument) {
    for (int i = 0; i < replaced.length; i++) {
      if (source.domain[i].equals(argument)) {
        return cell(i);
      }
    }
    return null;
  }

  @Override
  public Value apply(Value argument, int control) {
    Value result = select(argument);
    return result != null ? result : toFcnRcd().apply(argument, control);
  }

  @Override
  public Value apply(Value[] arguments, int control) {
    return toFcnRcd().apply(arguments, control);
  }

  @Override
  public Value getDomain() {
    return new SetEnumValue(source.domain, true);
  }

  @Override
  public Value takeExcept(ValueExcept except) {
    if (except.idx >= except.path.length) {
      return except.value;
    }
    for (int i = 0; i < replaced.length; i++) {
      if (except.path[except.idx].equals(source.domain[i])) {
        @Nullable Value[] cells = replaced.clone();
        cells[i] = cell(i).takeExcept(new ValueExcept(except, except.idx + 1));
        return of(source, cells);
      }
    }
    return this;
  }

  @Override
  public Value takeExcept(ValueExcept[] excepts) {
    return toFcnRcd().takeExcept(excepts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Probe probe && probe.source.variable == source.variable)) {
      return toFcnRcd().equals(other);
    }
    int apart = source.changed ^ probe.source.changed;
    for (int i = 0; i < replaced.length; i++) {
      boolean shared = replaced[i] == null && probe.replaced[i] == null && (apart & (1 << i)) == 0;
      if (!shared && !cell(i).equals(probe.cell(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public FcnRcdValue toFcnRcd() {
    if (whole == null) {
      Value[] cells = new Value[replaced.length];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cell(i);
      }
      whole = new FcnRcdValue(source.domain, cells, true);
    }
    return whole;
  }

  @Override
  public @Nullable Value toTuple() {
    return toFcnRcd().toTuple();
  }

  @Override
  public @Nullable Value toRcd() {
    return toFcnRcd().toRcd();
  }

  @Override
  public byte getKind() {
    return FCNRCDVALUE;
  }

  @Override
  public int compareTo(Object other) {
    return toFcnRcd().compareTo(other);
  }

  @Override
  public boolean member(Value element) {
    return toFcnRcd().member(element);
  }

  @Override
  public boolean isFinite() {
    return true;
  }

  @Override
  public int size() {
    return replaced.length;
  }

  @Override
  public boolean isNormalized() {
    return true;
  }

  @Override
  public Value normalize() {
    return this;
  }

  @Override
  public void deepNormalize() {
    toFcnRcd().deepNormalize();
  }

  @Override
  public boolean isDefined() {
    return toFcnRcd().isDefined();
  }

  @Override
  public IValue deepCopy() {
    return toFcnRcd().deepCopy();
  }

  @Override
  public long fingerPrint(long start) {
    return toFcnRcd().fingerPrint(start);
  }

  @Override
  public IValue permute(IMVPerm permutation) {
    return toFcnRcd().permute(permutation);
  }

  @Override
  @SuppressWarnings("JdkObsolete")
  public StringBuffer toString(StringBuffer text, int offset, boolean swallow) {
    return toFcnRcd().toString(text, offset, swallow);
  }
}
