package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.internal.jdk.AssertionErrorModel;
import dev.lockstep.explorer.internal.jdk.BufferModel;
import dev.lockstep.explorer.internal.jdk.BuilderModel;
import dev.lockstep.explorer.internal.jdk.DateFormatModel;
import dev.lockstep.explorer.internal.jdk.ExchangerModel;
import dev.lockstep.explorer.internal.jdk.ForkJoinPoolModel;
import dev.lockstep.explorer.internal.jdk.ForkJoinTaskModel;
import dev.lockstep.explorer.internal.jdk.LockSupportModel;
import dev.lockstep.explorer.internal.jdk.PlatformModels;
import dev.lockstep.explorer.internal.jdk.PrintStreamModel;
import dev.lockstep.explorer.internal.jdk.RandomModel;
import dev.lockstep.explorer.internal.jdk.ReferenceModel;
import dev.lockstep.explorer.internal.jdk.SystemModel;
import dev.lockstep.explorer.internal.jdk.ThreadGroupModel;
import dev.lockstep.explorer.internal.jdk.ThreadLocalModel;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import dev.lockstep.explorer.internal.jdk.ThrowableModel;
import java.util.Map;

/** The classes of the JDK whose place a model takes in every program, by their binary names. */
final class JdkStandIns {
  static final Map<String, Class<?>> MODELS =
      Map.ofEntries(
          Map.entry("java.lang.Thread", ThreadModel.class),
          Map.entry("java.lang.ThreadGroup", ThreadGroupModel.class),
          Map.entry("java.lang.ThreadLocal", ThreadLocalModel.class),
          Map.entry("java.lang.InheritableThreadLocal", ThreadLocalModel.Inheritable.class),
          Map.entry("java.lang.Throwable", ThrowableModel.class),
          Map.entry("java.lang.AssertionError", AssertionErrorModel.class),
          Map.entry("java.lang.Runtime", PlatformModels.RuntimeModel.class),
          Map.entry("java.lang.System", SystemModel.class),
          Map.entry("java.lang.StringBuilder", BuilderModel.class),
          Map.entry("java.lang.StringBuffer", BufferModel.class),
          Map.entry("java.lang.ref.Reference", ReferenceModel.class),
          Map.entry("java.lang.ref.SoftReference", ReferenceModel.Soft.class),
          Map.entry("java.lang.ref.ReferenceQueue", ReferenceModel.Queue.class),
          Map.entry("java.lang.ref.Cleaner", ReferenceModel.Sweeper.class),
          Map.entry("java.io.PrintStream", PrintStreamModel.class),
          Map.entry("java.io.ObjectStreamField", PlatformModels.StreamField.class),
          Map.entry("java.text.SimpleDateFormat", DateFormatModel.class),
          Map.entry("java.util.Random", RandomModel.class),
          Map.entry("java.util.concurrent.ThreadLocalRandom", RandomModel.PerThread.class),
          Map.entry("java.util.concurrent.Exchanger", ExchangerModel.class),
          Map.entry("java.util.concurrent.ForkJoinPool", ForkJoinPoolModel.class),
          Map.entry("java.util.concurrent.ForkJoinTask", ForkJoinTaskModel.class),
          Map.entry("java.util.concurrent.locks.LockSupport", LockSupportModel.class),
          Map.entry("jdk.internal.vm.SharedThreadContainer", PlatformModels.ThreadContainer.class));

  private JdkStandIns() {}
}
